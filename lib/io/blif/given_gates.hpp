// Keeps the gates of a file, so that a netlist that is mapped already can compete.
#pragma once

#include <optional>
#include <vector>

#include "io/blif/flat_view.hpp"
#include "network/circuit.hpp"

namespace dualmap {

class GateRecorder {
 public:
  /// Does nothing if the design has a gate that is wider than any LUT.
  explicit GateRecorder(const BlifFlatView& view);

  /// Before any gate is added.
  void start(std::uint32_t num_sources) { next_ = first_source_signal + num_sources; }
  /// To a literal of the circuit's graph that is a source or a constant.
  void set_leaf(FlatNet net, Literal literal);
  /// Its fanins must be set.
  void add_gate(const BlifScope& scope, const BlifGate& gate);
  void name(FlatNet net, NameId name);
  /// no_net stands for 0.
  void add_sink(FlatNet net);

  [[nodiscard]] std::optional<GivenGates> finish() && { return std::move(gates_); }

 private:
  const BlifFlatView& view_;
  std::optional<GivenGates> gates_;
  std::vector<Signal> signals_;  // By net.
  Signal next_ = 0;
};

}  // namespace dualmap
