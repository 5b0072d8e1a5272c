// Resubstitution among the LUTs of a cover.
//
// A cut is any way to compute a node from earlier ones, whether or not the graph has that
// structure. So this only proposes cuts, and leaves the choice to annealing, which knows the
// sites. No node changes its function, so all proposals hold together.
#pragma once

#include <cstdint>

#include "map/cover/cover.hpp"
#include "map/cuts/cut_store.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// Adds cuts over other LUTs of the cover to the sets of its LUTs, where they may displace others.
/// Needs current arrival and required times.
void propose_cuts(const Cover& cover, CutStore& store, const ProposalParams& params);

}  // namespace dualmap::inline DUALMAP_WIDTH
