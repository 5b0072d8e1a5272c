// Finds the mapped logic that MUXF7 and MUXF8 cells would hold in fewer sites.
//
// Fixing one or two of a function's inputs must leave no more than a LUT can read. Each case then
// takes a site, and the multiplexers that choose among the cases take none.
#pragma once

#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// The circuit with the network's LUTs, and those cells wherever they would save a site.
[[nodiscard]] Circuit use_wide_muxes(const Circuit& circuit, const LutNetwork& network,
                                     unsigned lut_size);

}  // namespace dualmap
