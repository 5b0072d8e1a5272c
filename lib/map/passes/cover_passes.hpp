// The passes that choose a cut for each gate.
//
// Invariant: after each pass the cover's references and arrival times are current, and it meets its
// deadlines.
#pragma once

#include "map/cover/cover.hpp"
#include "map/cut_mapper.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

void run_delay_round(Cover& cover, const CoverJob& job);

/// Both take the fastest cover, with deadlines. The first is quick, and returns the cover's price.
[[nodiscard]] double run_quick_recovery(Cover& cover, const CoverJob& job);
void run_saving_passes(Cover& cover, const CoverJob& job, Recorder& recorder);

}  // namespace dualmap::inline DUALMAP_WIDTH
