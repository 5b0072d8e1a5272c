// One pass over a miter, from the inputs up. Each node is compared with a few that look like it,
// and merged where it is proved equal, so that the proofs above it stay local.
//
// Most comparisons that stay undecided are wrong guesses and do no harm: the nodes above merge all
// the same. So every node gets a cheap try, and real effort goes only where undecided nodes pile up
// on a path. That is also where a fault lies.
#pragma once

#include <cstdint>

#include "proof/lookalikes.hpp"
#include "proof/pair_prover.hpp"

namespace dualmap {

struct SweepEffort {
  /// Also merge the design's nodes with each other, which restructuring may have relied on.
  bool sweeps_design = false;
  PairLimits limits;        ///< For the nodes that hold the proof up.
  std::uint64_t waste = 0;  ///< The work that may go into such tries, and prove nothing.
};

/// Stops early if `lookalikes` finds a counterexample.
void sweep(Miter& miter, Lookalikes& lookalikes, const SweepEffort& effort);

}  // namespace dualmap
