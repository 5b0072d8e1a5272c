// Refills the LUTs of wide AND, OR and XOR trees.
//
// A cover can only cut the tree that it is given. A balanced binary tree fills four of a LUT's six
// inputs, and a chain of XORs stays a chain. Here the operands are taken out of the mapped tree and
// packed afresh, the earliest first.
#pragma once

#include "network/lut_network.hpp"
#include "target/target.hpp"
#include "timing/time_scale.hpp"

namespace dualmap {

/// Replaces a tree only by one that is cheaper and no later, or earlier and no dearer. Its pairs,
/// each worth `pair_saving`, are dissolved.
void regroup_trees(LutNetwork& netlist, const Target& target, const TimeScale& timing,
                   unsigned lut_size);

}  // namespace dualmap
