// Turns the final netlist's pairs into pairs for LUT6_2 cells. docs/lut6-2.md has the guarantee.
#pragma once

#include <span>

#include "match/pairing.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// Throws Error if the architecture allows pairs that no LUT6_2 can hold.
void require_lut6_2_sites(const Architecture& arch);

/// Changes pairs until the sites form no loop, then adds cofactor pairs. `timed` describes the
/// netlist's LUTs, with times that hold whichever of them are paired.
void pair_for_lut6_2(LutNetwork& netlist, const Circuit& circuit, const Target& target,
                     std::span<const PairableLut> timed);

}  // namespace dualmap
