#include <vector>

#include "base/random.hpp"
#include "catch.hpp"
#include "map/cuts/cut_merger.hpp"

namespace dualmap::testing {
namespace {

/// Up to the greatest number of leaves, all between `first` and `node`. Some cuts ignore a leaf.
CutSet draw_cut_set(Random& random, Node first, Node node, const MergeLimits& limits) {
  CutSet set;
  const unsigned wanted = random.below(max_set_leaves + 4);
  for (Node leaf = first; leaf < node && set.num_leaves < max_set_leaves; ++leaf) {
    if (random.below(node - first) < wanted) set.leaves[set.num_leaves++] = leaf;
  }
  if (set.num_leaves == 0) return set;
  set.num_cuts = 1 + random.below(limits.ranked_cuts + limits.small_cuts + 1);
  for (unsigned i = 0; i < set.num_cuts; ++i) {
    for (unsigned left = 1 + random.below(limits.lut_size); left > 0; --left) {
      set.masks[i] |= 1U << random.below(set.num_leaves);
    }
    set.truths[i] = random.next64();
    for (unsigned v = count_bits(set.masks[i]); v < cut_width; ++v) {
      set.truths[i] = cofactor0(set.truths[i], v);
    }
  }
  return set;
}

std::vector<Cut> merged_cuts(CutMerger merger, const MergeJob& job) {
  CutSet set;
  merger.merge(job, set);
  std::vector<Cut> cuts;
  for (unsigned i = 0; i < set.num_cuts; ++i) cuts.push_back(set.view().cut(i));
  return cuts;
}

}  // namespace

TEST_CASE("every kernel that this processor runs merges as the portable one does", "[property]") {
  Random random(1);
  constexpr Node nodes = 80;
  for (unsigned trial = 0; trial < 3000; ++trial) {
    CAPTURE(trial);
    const MergeLimits limits{2 + random.below(5), 1 + random.below(36), random.below(8)};
    CutCosts costs;
    for (Area& area : costs.area) area = static_cast<Area>(random.below(1000));
    for (Time& delay : costs.delay) delay = static_cast<Time>(random.below(3));
    const unsigned spread = trial % 2 == 0 ? 4 : 20000;  // Ties, or beyond the keys' delay field.
    std::vector<LeafCost> leaf_costs(nodes);
    std::vector<std::uint32_t> labels(nodes);
    for (Node node = 0; node < nodes; ++node) {
      leaf_costs[node] = {static_cast<Area>(random.below(trial % 3 == 0 ? 3 : max_leaf_flow)),
                          static_cast<Time>(random.below(spread))};
      labels[node] = random.below(3);
    }

    const Node a = 2 + random.below(nodes - 2);
    const Node b = 2 + (a - 1 + random.below(nodes - 3)) % (nodes - 2);
    const CutSet cuts_a = draw_cut_set(random, 1 + random.below(a - 1), a, limits);
    const CutSet cuts_b = draw_cut_set(random, 1 + random.below(b - 1), b, limits);
    const std::array kinds{GateKind::and_gate, GateKind::xor_gate, GateKind::choice};
    const MergeJob job{
        .gate = {2 * a + random.below(2), 2 * b + random.below(2), kinds[random.below(3)]},
        .cuts_a = cuts_a.view(),
        .cuts_b = cuts_b.view(),
        .ranking =
            Ranking(static_cast<Time>(random.below(spread + 2)) - 1, static_cast<Time>(spread / 2)),
        .leaf_costs = leaf_costs.data(),
        .labels = trial % 5 == 0 ? labels.data() : nullptr,
        .own_label = 1};
    const std::vector<Cut> expected = merged_cuts({limits, costs, MergeKernel::portable}, job);
    REQUIRE((!expected.empty() || job.gate.kind == GateKind::choice));
    for (const MergeKernel kernel :
         {MergeKernel::avx2_shifting, MergeKernel::avx2, MergeKernel::avx512}) {
      if (kernel > quickest_merge_kernel()) break;
      REQUIRE(merged_cuts({limits, costs, kernel}, job) == expected);
    }
  }
}

}  // namespace dualmap::testing
