#include "map/cuts/early_cut.hpp"

#include <algorithm>
#include <utility>

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

constexpr std::size_t max_late_gates = 96;

}  // namespace

Gate EarlyCutFinder::gate_of(Node node) const {
  const Gate& gate = graph_.gates[node];
  if (gate.kind != GateKind::choice) return gate;
  const bool b_is_earlier =
      leaf_costs_[node_of(gate.b)].arrival < leaf_costs_[node_of(gate.a)].arrival;
  const Literal earlier = b_is_earlier ? gate.b : gate.a;
  return {earlier, earlier};
}

/// The function of `root` over the leaves, unless its cone is large or reaches past them.
std::optional<CutTruth> EarlyCutFinder::simulate_cone(Node root,
                                                      const std::array<Literal, cut_width>& leaves,
                                                      unsigned size) const {
  std::vector<std::pair<Node, CutTruth>> known;
  for (unsigned i = 0; i < size; ++i) known.emplace_back(node_of(leaves[i]), leaf_truth[i]);
  const auto look_up = [&](Literal literal) -> std::optional<CutTruth> {
    const auto entry =
        std::ranges::find(known, node_of(literal), &std::pair<Node, CutTruth>::first);
    if (entry == known.end()) return {};
    return negate_if(entry->second, is_inverted(literal));
  };
  for (std::vector<Node> path{root}; !path.empty();) {
    if (!graph_.is_gate(path.back()) || known.size() + path.size() > 2 * max_late_gates) return {};
    const Gate gate = gate_of(path.back());
    const std::optional<CutTruth> a = look_up(gate.a);
    const std::optional<CutTruth> b = look_up(gate.b);
    if (a && b) {
      known.emplace_back(path.back(), gate.apply(*a, *b));
      path.pop_back();
    } else {
      path.push_back(node_of(a ? gate.b : gate.a));
    }
  }
  return known.back().second;
}

std::optional<Cut> EarlyCutFinder::find(Node root, Time time) {
  ++query_;
  num_marks_ = 0;
  on_paths_.clear();
  search_ = 0;
  if (!collect_frontier(root, time) || !paths_fit(root)) return {};
  return read_cut(root, time);
}

EarlyCutFinder::Mark& EarlyCutFinder::mark_of(Node node) {
  for (std::size_t at = node * 0x9E3779B1U >> 22U;; ++at) {
    Mark& mark = marks_[at % marks_.size()];
    if (mark.query != query_) {
      ++num_marks_;
      return mark = {.node = node, .query = query_};
    }
    if (mark.node == node) return mark;
  }
}

/// The gates that are too late must lie inside the LUT; the frontier is what they read.
bool EarlyCutFinder::collect_frontier(Node root, Time time) {
  ++search_;
  inside_.assign(1, root);
  frontier_.clear();
  for (std::size_t i = 0; i < inside_.size(); ++i) {
    if (i == max_late_gates || !graph_.is_gate(inside_[i])) return false;
    const Gate gate = gate_of(inside_[i]);
    for (const Node fanin : {node_of(gate.a), node_of(gate.b)}) {
      if (std::exchange(mark_of(fanin).entered, search_) == search_) continue;
      (leaf_costs_[fanin].arrival < time ? frontier_ : inside_).push_back(fanin);
    }
  }
  return true;
}

bool EarlyCutFinder::paths_fit(Node root) {
  root_ = root;
  unsigned paths = 0;
  ++search_;
  for (const Node start : frontier_) {
    if (!enter(start, root, 0)) continue;
    if (++paths > lut_size_) return false;
    ++search_;
  }
  return true;
}

bool EarlyCutFinder::enter(Node node, Node from, unsigned steps) {
  Mark& mark = mark_of(node);
  if (std::exchange(mark.entered, search_) == search_) return false;
  if (mark.path_from != 0) return reroute(node, from, steps);
  if (!exit(node, steps)) return false;
  mark.path_from = from;
  on_paths_.push_back(node);
  return true;
}

bool EarlyCutFinder::exit(Node node, unsigned steps) {
  Mark& mark = mark_of(node);
  if (std::exchange(mark.exited, search_) == search_) return false;
  if (!graph_.is_gate(node) || steps == max_steps_ || is_full()) return true;
  const Gate gate = gate_of(node);
  if (enter(node_of(gate.a), node, steps + 1) || enter(node_of(gate.b), node, steps + 1)) {
    return true;
  }
  return mark.path_from != 0 && std::exchange(mark.entered, search_) != search_ &&
         reroute(node, 0, steps);
}

/// Hands a node that is on a path to `from`, if the path's earlier part finds another way down.
bool EarlyCutFinder::reroute(Node node, Node from, unsigned steps) {
  const Node holder = mark_of(node).path_from;
  if (holder == root_ || !exit(holder, steps > 0 ? steps - 1 : 0)) return false;
  mark_of(node).path_from = from;
  return true;
}

/// With no path left to add, the leaves are the nodes that a search enters but cannot pass.
std::optional<Cut> EarlyCutFinder::read_cut(Node root, Time time) {
  ++search_;
  for (const Node start : frontier_) {
    if (enter(start, root, 0)) return {};
  }
  std::array<Literal, cut_width> leaves{};
  unsigned size = 0;
  for (const Node node : on_paths_) {
    Mark& mark = mark_of(node);
    if (mark.entered != search_ || mark.exited == search_) continue;
    if (size == lut_size_ || leaf_costs_[node].arrival >= time) return {};
    mark.entered = 0;  // It may be listed twice.
    leaves[size++] = literal_of(node);
  }
  const std::optional<CutTruth> truth = simulate_cone(root, leaves, size);
  return truth ? std::optional(make_function<cut_width>(*truth, leaves, size)) : std::nullopt;
}

}  // namespace dualmap::inline DUALMAP_WIDTH
