// What LUT6_2 cells allow and demand beyond the architecture's tuple.
#pragma once

#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// Whether `o6` reads six signals, and `o5` equals it while one of them is 0.
[[nodiscard]] bool is_cofactor_pair(const Lut& o6, const Lut& o5);

/// Whether the sites and boxes form a loop that avoids every box that is on a loop without pairs.
[[nodiscard]] bool pairs_close_loop(const Circuit& circuit, const LutNetwork& netlist);

}  // namespace dualmap
