// The graph that the mapper covers: the live part of an AIG in depth-first order, which keeps a
// gate close to its fanins, with each XOR as one gate, which saves two cut sets in three.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "logic/truth.hpp"
#include "network/aig.hpp"
#include "network/sink_use.hpp"

namespace dualmap {

enum class GateKind : std::uint8_t {
  and_gate,
  xor_gate,
  choice,  ///< Its fanins compute one function, and only choices read them. It has their cuts.
};

struct Gate {
  Literal a = 0;
  Literal b = 0;
  GateKind kind = GateKind::and_gate;

  /// Takes the values of the literals, with their inversions applied.
  template <typename Table>
  [[nodiscard]] Table apply(const Table& value_a, const Table& value_b) const {
    return kind == GateKind::xor_gate ? value_a ^ value_b : value_a & value_b;
  }

  [[nodiscard]] Gate translated(const std::vector<Literal>& images) const {
    return {translate(images, a), translate(images, b), kind};
  }

  bool operator==(const Gate&) const = default;
};

/// An AND as a gate over AIG literals: !(a & b) & !(!a & !b) is a ^ b.
[[nodiscard]] Gate recognise_gate(const Aig& aig, Node node);

/// What the sinks ask of a gate's LUT.
struct GateSeat {
  LutRole role = LutRole::any_output;
  bool is_private = false;  ///< See SinkUse.
  std::uint8_t most_inputs = max_lut_size;
  Node data = 0;  ///< The gate that it may be bound to.
};

/// Numbered like an AIG: the constant, the inputs, then gates after their fanins.
struct SubjectGraph {
  Node first_gate = 1;
  std::vector<Gate> gates;  ///< Indexed by node.
  std::vector<Literal> outputs;
  /// For a graph with choices, whose gates have many readers that exclude each other. Else empty.
  std::vector<std::uint32_t> expected_readers;
  std::vector<GateSeat> seats{};  ///< By node, or empty.

  [[nodiscard]] Node num_nodes() const { return static_cast<Node>(gates.size()); }
  [[nodiscard]] bool is_gate(Node node) const { return node >= first_gate; }
  [[nodiscard]] unsigned most_inputs(Node node) const {
    return seats.empty() ? max_lut_size : seats[node].most_inputs;
  }
  /// How many gates read each node.
  [[nodiscard]] std::vector<std::uint32_t> count_readers() const;
  [[nodiscard]] std::vector<std::uint32_t> count_levels() const;
};

/// The nodes with these levels, the lowest level first, and otherwise in their order.
[[nodiscard]] std::vector<Node> order_by_level(const std::vector<std::uint32_t>& levels);

/// Outputs that need a gate in both polarities take two LUTs. A copy of the gate for the second
/// polarity lets every pass count, and pair, both.
class OutputDrivers {
 public:
  explicit OutputDrivers(SubjectGraph& graph) : graph_(graph) {}

  void add_output(Literal literal);

 private:
  SubjectGraph& graph_;
  std::vector<bool> is_taken_;
  std::unordered_map<Literal, Node> copies_;
};

/// Fills `images` with each AIG node's literal in the result, or no_literal if it has none.
[[nodiscard]] SubjectGraph build_subject_graph(const Aig& aig, std::vector<Literal>& images);

}  // namespace dualmap
