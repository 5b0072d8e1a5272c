// Settles sinks by decision diagrams. Control logic that has been collapsed shares no inner node
// with its source, which leaves a sweep nothing to hold on to, but its diagrams are small.
#pragma once

#include "proof/lookalikes.hpp"
#include "proof/miter.hpp"

namespace dualmap {

/// Merges the two sides of each open sink that it finds equal, and teaches `lookalikes` the
/// differences. It soon gives up on arithmetic. `patience` scales the work.
void compare_diagrams(Miter& miter, Lookalikes& lookalikes, double patience, unsigned threads);

}  // namespace dualmap
