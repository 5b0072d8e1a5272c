// Proves a netlist along the mapper's trail. Each leg is a proof of its own between two circuits,
// so whatever the trail holds, the chain of them shows that its two ends are equal.
#pragma once

#include "network/trail.hpp"

namespace dualmap {

/// False says only that the trail led to no proof.
[[nodiscard]] bool prove_by_trail(const Aig& design, const Trail& trail, const LutNetwork& netlist,
                                  unsigned threads);

}  // namespace dualmap
