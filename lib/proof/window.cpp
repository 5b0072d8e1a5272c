#include "proof/window.hpp"

#include <algorithm>
#include <iterator>
#include <queue>

namespace dualmap {
namespace {

constexpr unsigned both_sides = 3;
/// How far the logic that both sides need is followed, to see what else lies within it.
constexpr unsigned max_common_depth = 5;

}  // namespace

void ProofWindow::clear() {
  for (const Node node : marked_) marks_[node] = {};
  marked_.clear();
  gates_.clear();
  lemmas_.clear();
  open_.clear();
}

void ProofWindow::read(Node node) {
  Mark& mark = marks_[node];
  if (mark.is_read) return;
  if (mark.sides == 0) marked_.push_back(node);
  mark.is_read = true;
  if (!miter_.is_and(node) || mark.is_taken) return;
  // A LUT is of use only as a whole.
  if (miter_.role(node) == MiterRole::result_inner) return open_.push_front(node);
  open_.push_back(node);
}

void ProofWindow::start(Literal a, Literal b) {
  clear();
  read(node_of(a));
  read(node_of(b));
}

bool ProofWindow::start_with_difference(Literal a, Literal b, std::size_t max_gates) {
  clear();
  // The latest first, so that every reader has marked a gate before it is judged.
  std::priority_queue<Node> pending;
  std::size_t one_sided = 0;
  const auto reach = [&](Node node, unsigned sides, unsigned depth) {
    if (!miter_.is_and(node)) return;
    Mark& mark = marks_[node];
    if (mark.sides == 0) {
      marked_.push_back(node);
      pending.push(node);
    } else {
      depth = std::min<unsigned>(depth, mark.depth);
      one_sided -= std::size_t{mark.sides != both_sides};
    }
    mark.sides = (mark.sides | sides) & both_sides;
    mark.depth = depth & 15U;
    one_sided += std::size_t{mark.sides != both_sides};
  };
  reach(node_of(a), 1, 0);
  reach(node_of(b), 2, 0);
  while (one_sided > 0) {
    const Node gate = pending.top();
    pending.pop();
    Mark& mark = marks_[gate];
    if (mark.sides != both_sides) {
      --one_sided;
      mark.is_taken = true;
      gates_.push_back(gate);
    }
    if (gates_.size() > max_gates) {
      start(a, b);
      return false;
    }
    const unsigned depth = mark.is_taken ? 0 : mark.depth + 1U;
    if (depth > max_common_depth) continue;
    for (const Literal fanin : miter_.fanins(gate)) reach(node_of(fanin), mark.sides, depth);
  }
  read(node_of(a));
  read(node_of(b));
  for (const Node gate : gates_) {
    for (const Literal fanin : miter_.fanins(gate)) read(node_of(fanin));
  }
  return true;
}

void ProofWindow::grow(std::size_t max_gates) {
  while (gates_.size() < max_gates && !is_whole()) {
    const Node gate = open_.front();
    open_.pop_front();
    marks_[gate].is_taken = true;
    gates_.push_back(gate);
    for (Node node = gate; node != 0; node = miter_.next_lemma(node)) {
      if (node != gate) lemmas_.push_back(node);
      for (const Literal fanin : miter_.fanins(node)) read(node_of(fanin));
    }
  }
}

std::vector<Node> ProofWindow::leaves() const {
  std::vector<Node> leaves;
  std::ranges::copy_if(marked_, std::back_inserter(leaves), [&](Node node) {
    return node != 0 && marks_[node].is_read && !marks_[node].is_taken;
  });
  return leaves;
}

}  // namespace dualmap
