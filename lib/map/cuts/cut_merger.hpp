// Builds a gate's priority cuts from those of its fanins: the mapper's inner loop.
#pragma once

#include <cstdint>
#include <vector>

#include "map/cover_settings.hpp"
#include "map/cuts/cut_set.hpp"
#include "map/cuts/ranking.hpp"
#include "network/subject_graph.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

struct MergeJob {
  Gate gate;
  CutSetView cuts_a;
  CutSetView cuts_b;
  Ranking ranking;
  const LeafCost* leaf_costs = nullptr;  ///< Indexed by node.
  /// If given, a leaf adds area only where its label is 0 or `own_label`.
  const std::uint32_t* labels = nullptr;
  std::uint32_t own_label = 0;

  [[nodiscard]] LeafCost cost_of(Node leaf) const {
    LeafCost cost = leaf_costs[leaf];
    if (labels != nullptr)
      cost.flow &= -(Area{labels[leaf] == 0} | Area{labels[leaf] == own_label});
    return cost;
  }
};

struct MergeWorkspace {
  MergeLimits limits;
  CutCosts costs;
  // One entry for each union that fits a LUT.
  std::vector<std::uint64_t> masks;
  std::vector<std::uint64_t> merits;
  std::vector<std::uint64_t> merits_by_size;
  std::vector<std::uint16_t> origins;
};

/// All give the same cuts. A processor can run those up to its quickest.
enum class MergeKernel : std::uint8_t { portable, avx2_shifting, avx2, avx512 };
MergeKernel quickest_merge_kernel();

class CutMerger {
 public:
  /// The fanins' sets may have one cut more than the limits allow.
  CutMerger(const MergeLimits& limits, const CutCosts& costs, MergeKernel kernel);
  CutMerger(const MergeLimits& limits, const CutCosts& costs, bool allow_vector_instructions)
      : CutMerger(limits, costs,
                  allow_vector_instructions ? quickest_merge_kernel() : MergeKernel::portable) {}

  /// The result has at least one cut, the best first, and none contains another.
  void merge(const MergeJob& job, CutSet& result) { kernel_(workspace_, job, result); }

 private:
  MergeWorkspace workspace_;
  void (*kernel_)(MergeWorkspace&, const MergeJob&, CutSet&);
};

}  // namespace dualmap::inline DUALMAP_WIDTH
