// The graph that a restructuring pass builds: hashed AND and XOR gates, with levels and reference
// counts. A gate with no references is dead, but stays, and may come back.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "network/trail.hpp"

namespace dualmap {

class Xag {
 public:
  Xag(Node first_gate, std::size_t expected_nodes);

  /// Folds constants and repeated fanins, and reuses an equal gate. A new gate is dead.
  Literal add(Gate gate);
  /// What add would return, or no_literal where it would add a gate.
  [[nodiscard]] Literal find(Gate gate) const;

  void reference(Node node, std::uint32_t count);
  void dereference(Node node, std::uint32_t count);

  /// Calls `action` with the number of gates above `leaves` that only `root` needs, itself
  /// included. During the call they have no references. The count is bounded.
  template <typename Action>
  void without_cone(Node root, std::span<const Node> leaves, Action action) {
    for (const Node leaf : leaves) ++nodes_[leaf].refs;
    const std::uint32_t root_refs = nodes_[root].refs;
    nodes_[root].refs = 0;
    std::array<Node, 34> cone{root};
    unsigned found = 1;
    unsigned done = 0;
    for (; done < found && found + 2 <= cone.size(); ++done) {
      for (const Literal fanin : {gate(cone[done]).a, gate(cone[done]).b}) {
        if (--nodes_[node_of(fanin)].refs == 0) cone[found++] = node_of(fanin);
      }
    }
    action(found);
    for (const Node node : std::span(cone).first(done)) {
      ++nodes_[node_of(gate(node).a)].refs;
      ++nodes_[node_of(gate(node).b)].refs;
    }
    nodes_[root].refs = root_refs;
    for (const Node leaf : leaves) --nodes_[leaf].refs;
  }

  [[nodiscard]] Node num_nodes() const { return static_cast<Node>(nodes_.size()); }
  [[nodiscard]] Node first_gate() const { return first_gate_; }
  [[nodiscard]] bool is_gate(Node node) const { return node >= first_gate_; }
  [[nodiscard]] const Gate& gate(Node node) const { return nodes_[node].gate; }
  [[nodiscard]] std::uint32_t refs(Node node) const { return nodes_[node].refs; }
  [[nodiscard]] std::uint32_t level(Node node) const { return nodes_[node].level; }

 private:
  struct Entry {
    Gate gate;
    std::uint32_t refs = 0;
    std::uint32_t level = 0;
    /// The gates whose later fanin this node is form a list, newest first, that ends with 0.
    Node first_reader = 0;
    Node next_reader = 0;
    std::uint32_t num_readers = 0;
  };

  /// Up to this many readers are found by their list alone.
  static constexpr std::uint32_t short_list = 12;

  Node first_gate_;
  std::vector<Entry> nodes_;
  std::unordered_map<std::uint64_t, Node> long_lists_;
  std::vector<Node> pending_;
};

/// What a gate comes to where it needs no node, else no_literal.
[[nodiscard]] Literal fold_gate(Gate gate);

}  // namespace dualmap
