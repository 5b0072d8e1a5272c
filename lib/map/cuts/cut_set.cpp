#include "map/cuts/cut_set.hpp"

#include <algorithm>

namespace dualmap::inline DUALMAP_WIDTH {

void CutSet::assign(const CutSetView& set) {
  num_leaves = set.num_leaves;
  num_cuts = set.num_cuts;
  std::copy_n(set.leaves, num_leaves, leaves.begin());
  std::copy_n(set.masks, num_cuts, masks.begin());
  std::copy_n(set.truths, num_cuts, truths.begin());
}

void CutSet::insert(const Cut& cut) {
  LeafMask mask = view().select_leaves([&](Node leaf) { return cut.inputs.contains(leaf); });
  for (unsigned i = 0; i < num_cuts; ++i) {
    if ((masks[i] & ~mask) == 0) return;
  }
  if (num_leaves + cut.inputs.size() - count_bits(mask) > max_set_leaves) return;

  mask = 0;
  unsigned position = 0;
  for (const Node leaf : cut.inputs) {
    while (position < num_leaves && leaves[position] < leaf) ++position;
    mask |= LeafMask{1} << position;
    if (position < num_leaves && leaves[position] == leaf) continue;
    for (unsigned i = num_leaves++; i > position; --i) leaves[i] = leaves[i - 1];
    leaves[position] = leaf;
    // Adding the upper bits to themselves moves them up by one.
    for (unsigned i = 0; i < num_cuts; ++i) masks[i] += masks[i] >> position << position;
  }
  masks[num_cuts] = mask;
  truths[num_cuts++] = cut.truth;
}

}  // namespace dualmap::inline DUALMAP_WIDTH
