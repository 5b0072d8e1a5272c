// A circuit while parts of it are built anew.
//
// An AIG takes gates only after their inputs, and has a fixed number of sources. But a generator
// replaces nets in the middle of the logic, and adds cells. So a draft takes gates and cells in any
// order, and `finish` sorts them into a circuit.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "network/circuit.hpp"
#include "network/lut_network.hpp"
#include "network/make_function.hpp"

namespace dualmap {

class Draft {
 public:
  struct Pin {
    std::string name;
    Literal net = 0;
  };

  /// The literals of the circuit's graph are those of the draft.
  explicit Draft(const Circuit& circuit);
  /// With the logic of a mapping, whose LUTs become the given gates of the finished circuit.
  Draft(const Circuit& circuit, const LutNetwork& network);

  /// The literal for a signal of that mapping.
  [[nodiscard]] static Literal net(Signal signal) {
    return signal < first_source_signal ? signal : literal_of(signal - 1);
  }
  [[nodiscard]] Node num_nodes() const { return static_cast<Node>(gates_.size()); }

  Literal add_gate(const LutTruth& truth, std::span<const Literal> inputs);
  /// For a function of that mapping's signals.
  Literal add_lut(const LutFunction& function);
  /// These four add no gate where a constant or an input will do.
  Literal add_and(Literal a, Literal b);
  Literal add_or(Literal a, Literal b) { return invert(add_and(invert(a), invert(b))); }
  Literal add_xor(Literal a, Literal b);
  Literal add_mux(Literal select, Literal if_true, Literal if_false);
  /// Adds a box after all others, and returns its outputs.
  std::vector<Literal> add_cell(std::string_view model, const std::vector<Pin>& inputs,
                                const std::vector<std::string>& outputs);

  /// Gives the box that was added last an attribute.
  void mark_last_cell(std::string_view key) {
    frame_.boxes.back().annotations.push_back({.key = std::string(key), .value = "1"});
  }

  /// Removes these boxes, and the models that have no others. Their outputs are 0 until they are
  /// replaced.
  void remove_boxes(const std::function<bool(const Box&, const BoxModel&)>& is_removed);
  /// The same for the boxes of this model that no other box and no port needs.
  void remove_idle_boxes(std::string_view model);
  /// These nodes no longer compute what their names stand for.
  void forget_names(const std::vector<bool>& by_node);
  /// Whatever reads `old`, a gate or the output of a removed box, reads `net` instead.
  void replace(Literal old, Literal net);

  /// The sources, sinks and boxes that are left keep their order. The gates must form no loop.
  [[nodiscard]] Circuit finish() const;

 private:
  Literal add_unless_wire(const LutTruth& truth, std::span<const Literal> inputs);
  void add_sources(const Circuit& circuit);
  [[nodiscard]] std::vector<Node> sort_needed_gates() const;
  [[nodiscard]] GivenGates list_gates(std::span<const Node> order) const;
  void renumber_terminals(Circuit& circuit) const;

  Circuit frame_;  // All but the logic. Its terminals have the numbers of the next two lists.
  std::vector<Node> sources_;
  std::vector<Literal> sinks_;  // no_literal for a pin of a removed box.
  std::vector<std::optional<LutFunction>>
      gates_;  // By node. Unset for the constant and for a source.
  bool has_luts_ = false;
};

}  // namespace dualmap
