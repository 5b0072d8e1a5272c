// The device, from what Yosys hands over: the names of its boxes tell the family, and its libraries
// have the delays.
#pragma once

#include <vector>

#include "dualmap/architecture.hpp"
#include "io/abc9/box_library.hpp"
#include "io/abc9/lut_library.hpp"
#include "network/circuit.hpp"

namespace dualmap {

struct Abc9Device {
  Architecture arch;
  /// Of the LUTs that Yosys builds of several sites and the multiplexers between them, from
  /// k_single + 1 inputs on.
  std::vector<double> wide_sites;
  std::vector<double> wide_delays;
  double wire_delay = 0;
};

/// A built-in architecture, or else one with a single LUT to a site. Its delays are still its own.
[[nodiscard]] Architecture choose_architecture(const LutLibrary& luts, const BoxLibrary& boxes);

/// Scales the architecture's delays, so that its largest LUT takes as long as a wire and the
/// library's. Throws Error if the library has no LUT so large.
[[nodiscard]] Abc9Device fit_to_library(Architecture arch, const LutLibrary& luts,
                                        double wire_delay);

/// Adds to the boxes what Yosys leaves out: the wires to their pins, and the seats and flip-flops
/// that the slice's rules ask about.
void complete_boxes(Circuit& circuit, const Abc9Device& device);

/// For a limit on levels: every LUT takes 1, and all else nothing.
void forget_times(Circuit& circuit, Abc9Device& device);

}  // namespace dualmap
