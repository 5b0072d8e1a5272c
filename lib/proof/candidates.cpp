#include "proof/candidates.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <queue>
#include <utility>

namespace dualmap {
namespace {

constexpr std::size_t small_class = 3;
constexpr std::size_t max_class_steps = 64;
constexpr std::size_t max_neighbours = 8;
constexpr std::size_t max_visits = 600;

void add_once(std::vector<Node>& nodes, Node node) {
  if (std::ranges::find(nodes, node) == nodes.end()) nodes.push_back(node);
}

}  // namespace

CandidateFinder::CandidateFinder(const Miter& miter, Lookalikes& lookalikes)
    : miter_(miter),
      lookalikes_(lookalikes),
      readers_(miter.num_nodes(),
               [&](auto add) {
                 for (Node node = miter.first_and(); node < miter.num_nodes(); ++node) {
                   if (miter.role(node) != MiterRole::design) continue;
                   for (const Literal fanin : miter.fanins(node)) add(node_of(fanin), node);
                 }
               }),
      seen_in_(miter.num_nodes()) {}

std::vector<Node> CandidateFinder::find(Node node) {
  std::vector<Node> members;
  Node other = lookalikes_.previous(node);
  for (std::size_t step = 0; other != Lookalikes::none && step < max_class_steps; ++step) {
    if (members.size() > small_class) break;
    const Node member = node_of(miter_.resolve(literal_of(other)));
    if (lookalikes_.look_alike(node, member)) add_once(members, member);
    other = lookalikes_.previous(other);
  }
  if (members.size() <= 1 && other == Lookalikes::none) return members;

  std::vector<Node> found;
  add_neighbours(node, found);
  if (lookalikes_.look_alike(node, 0)) add_once(found, 0);
  if (other != Lookalikes::none) members.resize(std::min<std::size_t>(members.size(), 1));
  std::ranges::sort(members);
  for (const Node member : members) add_once(found, member);
  return found;
}

/// By shortest paths, on which a step to a reader is the longer the more readers there are.
void CandidateFinder::add_neighbours(Node node, std::vector<Node>& found) {
  struct Step {
    unsigned distance;
    Node node;
    bool to_readers;
    auto operator<=>(const Step&) const = default;
  };
  std::priority_queue<Step, std::vector<Step>, std::greater<>> steps;
  ++search_;
  std::size_t visits = 0;
  const auto visit = [&](Node next, unsigned distance) {
    ++visits;
    next = node_of(miter_.resolve(literal_of(next)));
    if (next > node || std::exchange(seen_in_[next], search_) == search_) return;
    const bool is_inner = miter_.role(next) == MiterRole::result_inner;
    if (next != node && !is_inner && lookalikes_.look_alike(next, node)) found.push_back(next);
    if (miter_.is_and(next)) steps.push({distance + (is_inner ? 0 : 2), next, false});
    const auto width = static_cast<unsigned>(std::bit_width(readers_[next].size()));
    if (width > 0) steps.push({distance + width, next, true});
  };
  visit(node, 0);
  while (!steps.empty() && visits < max_visits && found.size() < max_neighbours) {
    const Step step = steps.top();
    steps.pop();
    if (!step.to_readers) {
      for (const Literal fanin : miter_.fanins(step.node)) visit(node_of(fanin), step.distance);
      continue;
    }
    for (const Node reader : readers_[step.node]) {
      if (visits < 4 * max_visits && found.size() < max_neighbours) visit(reader, step.distance);
    }
  }
}

}  // namespace dualmap
