// Pairs a cover between rounds. The pairs only guide the next round, so each is timed alone.
#pragma once

#include "map/cover/cover.hpp"
#include "match/pairing.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// Replaces the cover's pairs. Needs current required times.
void pair_cover(Cover& cover, const Target& target, const PairingParams& params);

}  // namespace dualmap::inline DUALMAP_WIDTH
