// Keeps the gates of a file as LUTs, so that a netlist that is mapped already can compete.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "io/blif/flat_view.hpp"
#include "network/network_builder.hpp"

namespace dualmap {

class OwnLuts {
 public:
  /// Does nothing if the design has a gate that is wider than a LUT.
  explicit OwnLuts(const BlifFlatView& view);

  /// Before any net is set.
  void start(std::uint32_t num_sources);
  /// To a literal of the circuit's graph that is a source or a constant.
  void set_leaf(FlatNet net, Literal literal);
  /// Its fanins must be set.
  void add_gate(const BlifScope& scope, const BlifGate& gate);
  void name(FlatNet net, NameId name);
  /// no_net stands for 0.
  void add_sink(FlatNet net);

  [[nodiscard]] std::optional<LutNetwork> finish() &&;

 private:
  const BlifFlatView& view_;
  std::size_t num_gates_ = 0;
  std::optional<NetworkBuilder> builder_;
  std::vector<Literal> literals_;  // By net; empty if a gate is too wide.
  std::vector<bool> is_inverter_;
};

}  // namespace dualmap
