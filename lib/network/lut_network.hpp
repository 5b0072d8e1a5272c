// The mapped logic of a Circuit: LUTs between its sources and its sinks, which of them share a
// site, and the paths through its boxes. NetworkEditor changes one.
//
// Invariant: the LUTs and the arcs each stand in the order of one topological walk, and every LUT
// reaches a sink.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "logic/lut_function.hpp"
#include "network/circuit.hpp"
#include "network/sink_use.hpp"

namespace dualmap {

inline constexpr std::uint32_t no_partner = ~std::uint32_t{0};

inline constexpr Node no_origin = 0;

inline constexpr auto plain_pin_order = [] {
  std::array<std::uint8_t, max_lut_size> order{};
  for (std::uint8_t pin = 0; pin < max_lut_size; ++pin) order[pin] = pin;
  return order;
}();

/// Reads at least one signal and no constant. It is a buffer only as a route-through.
struct Lut : LutFunction {
  Lut(const Support& signals = {}, const LutTruth& table = 0) : LutFunction{signals, table} {}
  explicit Lut(const LutFunction& function) : LutFunction(function) {}

  /// With the inputs in the order of the pins, so perhaps not sorted.
  [[nodiscard]] LutFunction by_pins() const;
  [[nodiscard]] bool is_buffer() const { return is_wire() && truth.words[0] == variable_truth[0]; }
  /// The placer adds such a one itself, so it is not written.
  [[nodiscard]] bool is_lone_buffer() const { return is_buffer() && partner == no_partner; }
  /// On a carry bit's data pin it replaces the placer's own route-through, and so adds no delay.
  [[nodiscard]] bool is_data_buffer() const { return role == LutRole::bound_data && is_buffer(); }

  std::uint32_t partner = no_partner;  ///< Index of the other LUT of its site.
  NameId name = no_name;               ///< An inner net of the circuit that it computes.
  /// A hint for the prover: the node that it computes, or the opposite of. See network/trail.hpp.
  Node origin = no_origin;
  /// Which output of a shared site it takes: 0 for the first (O6) or 1. Partners differ.
  std::uint8_t site_output = 0;
  LutRole role = LutRole::any_output;
  ControlSet control_set = no_control_set;  ///< Of the flip-flop beside it. It is set for pairing.
  /// The input on each pin. Only a finished netlist has another order than that of the inputs.
  std::array<std::uint8_t, max_lut_size> pin_order = plain_pin_order;
};

/// A path through a box, from one of its input pins to one of its outputs.
struct BoxArc {
  std::uint32_t sink = 0;
  std::uint32_t source = 0;
  double delay = 0;  ///< In the architecture's unit.
};

/// What CostModel prices.
struct SiteCount {
  std::size_t luts = 0;
  std::size_t pairs = 0;
  std::size_t pins = 0;
  std::size_t shared = 0;  ///< Inputs that both LUTs of a pair read.

  SiteCount& operator+=(const SiteCount& other) {
    return *this = {luts + other.luts, pairs + other.pairs, pins + other.pins,
                    shared + other.shared};
  }
  SiteCount& operator-=(const SiteCount& other) {
    return *this = {luts - other.luts, pairs - other.pairs, pins - other.pins,
                    shared - other.shared};
  }
  bool operator==(const SiteCount&) const = default;
};

/// A required time that no mapping was found to meet.
struct LateSink {
  std::size_t sink = 0;
  double arrival = 0;  ///< The earliest found.
};

struct LutNetwork {
  std::uint32_t num_sources = 0;
  std::vector<Lut> luts;
  std::vector<Signal> sinks;   ///< The driver of each of the circuit's sinks.
  std::vector<BoxArc> arcs{};  ///< A box without any ends every path.

  [[nodiscard]] Signal first_lut_signal() const { return first_source_signal + num_sources; }
  [[nodiscard]] Signal num_signals() const {
    return first_lut_signal() + static_cast<Signal>(luts.size());
  }
  [[nodiscard]] bool is_lut(Signal signal) const { return signal >= first_lut_signal(); }
  [[nodiscard]] const Lut& lut(Signal signal) const { return luts[signal - first_lut_signal()]; }

  /// With route-throughs as LUTs.
  [[nodiscard]] SiteCount count() const;
  /// By signal: the LUTs and sinks that read it.
  [[nodiscard]] std::vector<std::uint32_t> count_readers() const;
  /// The same logic, with the sources as inputs and the sinks as outputs.
  [[nodiscard]] Aig to_graph(std::vector<InnerNet>* named_nets = nullptr) const;

  /// Asserts the invariant above, and that partners name each other. Does nothing in a release
  /// build.
  void check_invariants() const;
};

}  // namespace dualmap
