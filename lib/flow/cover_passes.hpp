// The passes that choose a cut for each gate. The delay round runs once for a graph; recovery and
// refinement then run on a copy of its cover for each set of deadlines.
//
// Invariant: after each pass the cover's references and arrival times are current, and it meets its
// deadlines.
#pragma once

#include "flow/plan.hpp"
#include "flow/recorder.hpp"
#include "map/cover.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

[[nodiscard]] Cover find_fastest_cover(const SubjectGraph& graph, const Plan& plan,
                                       Recorder& recorder);

/// A quick recovery, to compare deadlines by. Returns the cover's price.
[[nodiscard]] double estimate_area(Cover cover, const Plan& plan);

/// Takes the fastest cover, with deadlines.
void save_sites(Cover& cover, const Plan& plan, Recorder& recorder);

}  // namespace dualmap::inline DUALMAP_WIDTH
