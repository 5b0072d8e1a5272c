// From the list of unions, takes the best one at a time while striking out its supersets. Truth
// tables are computed only for the cuts taken.
#include "map/cuts/cut_merger.hpp"

#include <array>

#include "map/cuts/avx2_unions.hpp"
#include "map/cuts/avx512_unions.hpp"
#include "map/cuts/union_list.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

template <typename Unions>
class CutPicker {
 public:
  CutPicker(Unions& unions, const MergeJob& job, CutSet& result)
      : unions_(unions), job_(job), result_(result) {}

  void run(const MergeLimits& limits) {
    take_best(UnionOrder::ranked, limits.ranked_cuts);
    if (limits.small_cuts > 0) {
      unions_.carry_strikes_over();
      take_best(UnionOrder::by_size, num_taken_ + limits.small_cuts);
    }
    write();
  }

 private:
  using Ops = typename Unions::Ops;

  void take_best(UnionOrder order, unsigned limit) {
    JointMask last = ~JointMask{0};
    while (const std::uint64_t merit = unions_.strike_and_find_best(order, last)) {
      if (num_taken_ >= limit) break;
      const unsigned index = index_of(merit);
      last = unions_.mask(index);
      if (Ops::count(used_leaves_ | last) > max_set_leaves) continue;
      const CutTruth truth = truth_of(unions_.origin(index));
      const unsigned support = Ops::support(truth);
      if (support + 1 == 1U << Ops::count(last)) [[likely]] {
        taken_[num_taken_] = last;
        result_.truths[num_taken_++] = truth;
      } else {
        last = Ops::deposit(support, last);
        take_reduced(last, gather_variables(truth, support));
      }
      used_leaves_ |= last;
    }
  }

  [[nodiscard]] CutTruth truth_of(unsigned origin) const {
    if (job_.gate.kind == GateKind::choice) {
      const bool from_a = origin >> 8U < job_.cuts_a.num_cuts;
      return from_a ? negate_if(job_.cuts_a.truths[origin >> 8U], is_inverted(job_.gate.a))
                    : negate_if(job_.cuts_b.truths[origin & 255U], is_inverted(job_.gate.b));
    }
    const auto [places_a, places_b] = unions_.locate_parts(origin);
    return job_.gate.apply(side_truth(job_.cuts_a, origin >> 8U, places_a, job_.gate.a),
                           side_truth(job_.cuts_b, origin & 255U, places_b, job_.gate.b));
  }

  static CutTruth side_truth(const CutSetView& set, unsigned index, unsigned places,
                             Literal fanin) {
    const CutTruth* own = index < set.num_cuts ? set.truths + index : leaf_truth.data();
    return negate_if(Ops::spread(*own, places), is_inverted(fanin));
  }

  /// A cut that does not read all its leaves shrinks, and may then beat cuts taken before it.
  void take_reduced(JointMask mask, const CutTruth& truth) {
    auto& truths = result_.truths;
    unsigned kept = 0;
    for (unsigned i = 0; i < num_taken_; ++i) {
      if ((mask & ~taken_[i]) == 0) continue;
      taken_[kept] = taken_[i];
      truths[kept++] = truths[i];
    }
    taken_[kept] = mask;
    truths[kept] = truth;
    num_taken_ = kept + 1;
    const auto key = [&](JointMask other) {
      const CutPrice cost = unions_.price(other);
      return job_.ranking.key(cost.arrival, cost.flow, cost.size);
    };
    if (key(mask) >= key(taken_[0])) return;
    std::swap(taken_[0], taken_[kept]);
    std::swap(truths[0], truths[kept]);
  }

  void write() const {
    unions_.write_leaves(used_leaves_, result_.leaves.data());
    Ops::extract_all(taken_.data(), num_taken_, used_leaves_, result_.masks.data());
    result_.num_leaves = Ops::count(used_leaves_);
    result_.num_cuts = num_taken_;
  }

  Unions& unions_;
  const MergeJob& job_;
  CutSet& result_;
  std::array<JointMask, max_cuts> taken_;
  unsigned num_taken_ = 0;
  JointMask used_leaves_ = 0;
};

template <typename Unions>
void merge_with(MergeWorkspace& work, const MergeJob& job, CutSet& result) {
  Unions unions(work, job);
  unions.list();
  CutPicker(unions, job, result).run(work.limits);
}

#ifdef DUALMAP_AVX2
template <typename Ops>
DUALMAP_AVX2 __attribute__((flatten, noinline)) void merge_avx2(MergeWorkspace& work,
                                                                const MergeJob& job,
                                                                CutSet& result) {
  merge_with<Avx2Unions<Ops>>(work, job, result);
}

DUALMAP_AVX512 __attribute__((flatten)) void merge_avx512(MergeWorkspace& work, const MergeJob& job,
                                                          CutSet& result) {
  Avx512Unions unions(work, job);
  if (!unions.try_to_list()) return merge_avx2<Avx2Ops>(work, job, result);
  CutPicker(unions, job, result).run(work.limits);
}
#endif

}  // namespace

MergeKernel quickest_merge_kernel() {
#ifdef DUALMAP_AVX2
  if (has_avx512()) return MergeKernel::avx512;
  if (has_avx2()) return has_quick_deposit() ? MergeKernel::avx2 : MergeKernel::avx2_shifting;
#endif
  return MergeKernel::portable;
}

CutMerger::CutMerger(const MergeLimits& limits, const CutCosts& costs,
                     [[maybe_unused]] MergeKernel kernel)
    : kernel_(merge_with<UnionList<PortableOps>>) {
  workspace_.limits = limits;
  workspace_.costs = costs;
  const std::size_t side = limits.ranked_cuts + limits.small_cuts + 2;
  const std::size_t room = side * side + merit_padding;
  workspace_.masks.resize(room);
  workspace_.merits.resize(room);
  workspace_.merits_by_size.resize(room);
  workspace_.origins.resize(room);
#ifdef DUALMAP_AVX2
  if (kernel == MergeKernel::avx2_shifting) kernel_ = merge_avx2<ShiftingOps>;
  if (kernel == MergeKernel::avx2) kernel_ = merge_avx2<Avx2Ops>;
  if (kernel == MergeKernel::avx512) kernel_ = merge_avx512;
#endif
}

}  // namespace dualmap::inline DUALMAP_WIDTH
