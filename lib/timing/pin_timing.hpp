// Delays that differ by pin. The passes time each LUT by the slowest pin that it needs. At the end
// the latest signals take the fastest pins, which can only make the netlist faster.
#pragma once

#include <vector>

#include "dualmap/architecture.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// With the pins' delays moved into those of the LUTs.
[[nodiscard]] Architecture by_slowest_pins(Architecture arch);

/// What input number `index` adds. The LUTs of a pair share their pins, so each takes the slowest.
[[nodiscard]] double pin_delay_of(const Lut& lut, unsigned index, const Architecture& arch);

/// Orders the pins of a single LUT, by the arrival of each signal.
void take_fast_pins(Lut& lut, const std::vector<double>& arrivals);

[[nodiscard]] inline bool has_pin_delays(const Architecture& arch) {
  return arch.pin_delay[arch.k_single - 1] > 0;
}

}  // namespace dualmap
