// The mapped logic of a Circuit: LUTs between its sources and its sinks, and which share a site.
#pragma once

#include <cstdint>
#include <vector>

#include "logic/support.hpp"
#include "logic/truth.hpp"
#include "network/name_table.hpp"

namespace dualmap {

/// 0 and 1 are the constants, the sources follow, then the LUTs.
using Signal = std::uint32_t;
inline constexpr Signal first_source_signal = 2;
inline constexpr std::uint32_t no_partner = ~std::uint32_t{0};

/// Reads at least one signal, no constant, and only signals that its function depends on. It is
/// never a buffer.
struct Lut {
  Support inputs;
  Truth truth = 0;
  std::uint32_t partner = no_partner;  ///< Index of the other LUT of its site.
  NameId name = no_name;               ///< An inner net of the circuit that it computes.
  /// Which output of a shared site it takes: 0 for the first (O6) or 1. Partners differ.
  std::uint8_t site_output = 0;
};

/// A required time that no mapping was found to meet.
struct LateSink {
  std::size_t sink = 0;
  double arrival = 0;  ///< The earliest found.
};

struct Netlist {
  std::uint32_t num_sources = 0;
  std::vector<Lut> luts;      ///< In topological order; each reaches a sink.
  std::vector<Signal> sinks;  ///< The driver of each of the circuit's sinks.

  [[nodiscard]] Signal first_lut_signal() const { return first_source_signal + num_sources; }
  [[nodiscard]] Signal num_signals() const {
    return first_lut_signal() + static_cast<Signal>(luts.size());
  }
  [[nodiscard]] bool is_lut(Signal signal) const { return signal >= first_lut_signal(); }
  [[nodiscard]] const Lut& lut(Signal signal) const { return luts[signal - first_lut_signal()]; }
};

}  // namespace dualmap
