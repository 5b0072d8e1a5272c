// Refills the LUTs of wide AND, OR and XOR trees.
//
// A cover can only cut the tree that it is given, so a chain of XORs stays a chain. Here the
// operands are taken out of the mapped tree and packed afresh.
#pragma once

#include "network/lut_network.hpp"
#include "target/target.hpp"
#include "timing/time_scale.hpp"

namespace dualmap {

/// Replaces a tree only by one that is cheaper and no later, or earlier and no dearer.
void refill_trees(LutNetwork& network, const Target& target, const TimeScale& scale,
                  unsigned lut_size);

}  // namespace dualmap
