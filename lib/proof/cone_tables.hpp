// The truth table of a gate over a few nodes below it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "logic/lut_function.hpp"
#include "network/subject_graph.hpp"

namespace dualmap {

class ConeTables {
 public:
  /// Both fanins of each choice gate must be known to be equal.
  explicit ConeTables(const SubjectGraph& graph) : graph_(graph), slots_(graph.num_nodes()) {}

  void clear() {
    for (const Node node : visited_) slots_[node] = unvisited;
    visited_.clear();
    tables_.assign(first_table, 0);
    lowest_leaf_ = ~Node{0};
    set_table(0, 0);
  }
  [[nodiscard]] bool has_table(Node node) const { return slots_[node] >= first_table; }
  [[nodiscard]] LutTruth table(Literal literal) const {
    return negate_if(tables_[slots_[node_of(literal)]], is_inverted(literal));
  }
  void set_leaf(Literal leaf, const LutTruth& table) {
    set_table(node_of(leaf), negate_if(table, is_inverted(leaf)));
    lowest_leaf_ = std::min(lowest_leaf_, node_of(leaf));
  }

  /// Gives the node a table, unless its cone is large or reaches past the leaves.
  bool evaluate(Node node) {
    return evaluate(node, [&](Node below) { return below < lowest_leaf_; });
  }

  /// `ends_at(node)` may make a leaf of a node that it stops at. Recurses at most `max_depth` deep.
  template <typename EndsAt>
  bool evaluate(Node node, const EndsAt& ends_at, unsigned depth = 0) {
    if (slots_[node] != unvisited) return has_table(node);
    if (visited_.size() > max_visits || depth == max_depth) return false;
    if (ends_at(node) || !graph_.is_gate(node)) return has_table(node);
    const Gate& gate = graph_.gates[node];
    const bool has_a = evaluate(node_of(gate.a), ends_at, depth + 1);
    if (gate.kind == GateKind::choice) {
      if (has_a || evaluate(node_of(gate.b), ends_at, depth + 1))
        return set_table(node, table(has_a ? gate.a : gate.b));
    } else if (has_a && evaluate(node_of(gate.b), ends_at, depth + 1)) {
      return set_table(node, gate.apply(table(gate.a), table(gate.b)));
    }
    slots_[node] = failed;
    visited_.push_back(node);
    return false;
  }

 private:
  static constexpr std::uint16_t unvisited = 0;
  static constexpr std::uint16_t failed = 1;
  static constexpr std::uint16_t first_table = 2;
  static constexpr std::size_t max_visits = 2000;
  static constexpr unsigned max_depth = 64;

  bool set_table(Node node, const LutTruth& table) {
    slots_[node] = static_cast<std::uint16_t>(tables_.size());
    tables_.push_back(table);
    visited_.push_back(node);
    return true;
  }

  const SubjectGraph& graph_;
  std::vector<std::uint16_t> slots_;  // By node.
  std::vector<LutTruth> tables_;
  std::vector<Node> visited_;
  Node lowest_leaf_ = 0;
};

}  // namespace dualmap
