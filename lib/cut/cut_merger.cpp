// The two fanins' leaf lists are merged once. After that every cut is a 64-bit mask over the joint
// list, and the steps have almost no branch that depends on the data: form all unions, keep those
// that fit, price them, then take the best one at a time while striking out its supersets. LutTruth
// tables are computed only for the cuts taken.
#include "cut/cut_merger.hpp"

#include <array>

#include "cut/bit_ops.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

using JointMask = std::uint64_t;

constexpr std::uint64_t index_mask = (std::uint64_t{1} << Ranking::index_bits) - 1;
static_assert((max_cuts + 2) * (max_cuts + 2) <= index_mask);

/// Keys turned round, so that zero can mean "struck out".
constexpr std::uint64_t merit_of(std::uint64_t key, unsigned index) {
  return (std::uint64_t{2} << Ranking::key_bits) - 1 - (key | index);
}
constexpr unsigned index_of(std::uint64_t merit) {
  return static_cast<unsigned>(~merit & index_mask);
}

// The scratch arrays are written before they are read; clearing them would double the time.
// NOLINTBEGIN(cppcoreguidelines-pro-type-member-init)
template <typename Ops>
class Merge {
 public:
  Merge(MergeWorkspace& work, const MergeJob& job, CutSet& result)
      : work_(work), job_(job), result_(result) {}

  void run() {
    join_leaves();
    job_.gate.kind == GateKind::choice ? list_both_sides() : form_unions();
    price_unions();
    take_best(work_.merits.data(), work_.limits.ranked_cuts);
    if (work_.limits.small_cuts > 0) {
      std::uint64_t* by_size = work_.merits_by_size.data();
      const std::uint64_t* ranked = work_.merits.data();
      for (unsigned i = 0, end = num_unions_ + merit_padding; i < end; ++i) {
        by_size[i] &= -std::uint64_t{ranked[i] != 0};
      }
      take_best(by_size, num_taken_ + work_.limits.small_cuts);
    }
    write();
  }

 private:
  /// One fanin's cuts over the joint list, and last the fanin itself.
  struct Side {
    std::array<JointMask, max_cuts + merit_padding> masks;
    unsigned count;
  };

  struct Price {
    Time arrival;
    Area flow;
    unsigned size;
  };

  void join_leaves() {
    const Node node_a = node_of(job_.gate.a);
    const Node node_b = node_of(job_.gate.b);
    std::array<Node, max_set_leaves + 2> list_a;
    std::array<Node, max_set_leaves + 2> list_b;
    list_leaves(job_.cuts_a, node_a, list_a.data());
    list_leaves(job_.cuts_b, node_b, list_b.data());

    JointMask places_a = 0;
    JointMask places_b = 0;
    const Node last = std::max(node_a, node_b);
    for (std::size_t i = 0, j = 0, place = 0;; ++place) {
      const Node leaf = std::min(list_a[i], list_b[j]);
      const bool in_a = list_a[i] <= list_b[j];
      const bool in_b = list_b[j] <= list_a[i];
      leaves_[place] = leaf;
      LeafCost cost = job_.leaf_costs[leaf];
      if (job_.labels != nullptr) {
        const std::uint32_t label = job_.labels[leaf];
        cost.flow &= -(Area{label == 0} | Area{label == job_.own_label});
      }
      costs_[place] = std::uint64_t{static_cast<std::uint32_t>(cost.arrival)} << 32U |
                      static_cast<std::uint32_t>(cost.flow);
      places_a |= JointMask{in_a} << place;
      places_b |= JointMask{in_b} << place;
      i += in_a;
      j += in_b;
      if (leaf == last) break;
    }
    costs_[64] = 0;
    translate_side(job_.cuts_a, places_a, a_);
    translate_side(job_.cuts_b, places_b, b_);
  }

  static void list_leaves(const CutSetView& set, Node node, Node* list) {
    std::copy_n(set.leaves, set.num_leaves, list);
    list[set.num_leaves] = node;
    list[set.num_leaves + 1] = no_literal;
  }

  static void translate_side(const CutSetView& set, JointMask places, Side& side) {
    Ops::deposit_all(set.masks, set.num_cuts, places ^ std::bit_floor(places), side.masks.data());
    side.masks[set.num_cuts] = std::bit_floor(places);
    side.count = set.num_cuts + 1;
  }

  void form_unions() {
    std::uint64_t* masks = work_.masks.data();
    std::uint16_t* origins = work_.origins.data();
    const unsigned lut_size = work_.limits.lut_size;
    std::size_t count = 0;
    for (unsigned i = 0; i < a_.count; ++i) {
      const JointMask mask_a = a_.masks[i];
      for (unsigned j = 0, end = b_.count; j < end; ++j) {
        const JointMask mask = mask_a | b_.masks[j];
        masks[count] = mask;
        origins[count] = static_cast<std::uint16_t>(i << 8U | j);
        count += Ops::count(mask) <= lut_size;
      }
    }
    num_unions_ = static_cast<unsigned>(count);
  }

  /// Each cut is recorded as a union with the other side's fanin, which truth_of then ignores.
  void list_both_sides() {
    unsigned count = 0;
    const auto list = [&](JointMask mask, unsigned i, unsigned j) {
      work_.masks[count] = mask;
      work_.origins[count++] = static_cast<std::uint16_t>(i << 8U | j);
    };
    for (unsigned i = 0; i + 1 < a_.count; ++i) list(a_.masks[i], i, b_.count - 1);
    for (unsigned j = 0; j + 1 < b_.count; ++j) list(b_.masks[j], a_.count - 1, j);
    num_unions_ = count;
  }

  /// Arrival sits above flow in one word, so a sum gives the flow and a maximum the arrival.
  [[nodiscard]] Price price(JointMask mask) const {
    const unsigned size = Ops::count(mask);
    std::uint64_t sum = 0;
    std::uint64_t latest = 0;
#pragma GCC unroll 8
    for (unsigned i = 0; i < max_lut_size; ++i, mask &= mask - 1) {
      const std::uint64_t cost = costs_[lowest_bit(mask)];
      sum += cost;
      latest = std::max(latest, cost);
    }
    return {static_cast<Time>(latest >> 32U) + work_.costs.delay[size],
            static_cast<Area>(static_cast<std::uint32_t>(sum)) + work_.costs.area[size], size};
  }

  void price_unions() {
    const Ranking ranking = job_.ranking;
    const std::uint64_t* masks = work_.masks.data();
    std::uint64_t* merits = work_.merits.data();
    std::uint64_t* by_size = work_.merits_by_size.data();
    for (unsigned i = 0, end = num_unions_; i < end; ++i) {
      const Price cost = price(masks[i]);
      merits[i] = merit_of(ranking.key(cost.arrival, cost.flow, cost.size), i);
      by_size[i] = merit_of(Ranking::key_by_size(cost.flow, cost.size), i);
    }
    std::fill_n(merits + num_unions_, merit_padding, 0);
  }

  void take_best(std::uint64_t* merits, unsigned limit) {
    const std::uint64_t* masks = work_.masks.data();
    JointMask last = ~JointMask{0};
    while (const std::uint64_t merit =
               Ops::strike_and_find_best(merits, masks, num_unions_, last)) {
      if (num_taken_ >= limit) break;
      const unsigned index = index_of(merit);
      last = masks[index];
      if (Ops::count(used_leaves_ | last) > max_set_leaves) continue;
      const LutTruth truth = truth_of(work_.origins[index]);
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

  [[nodiscard]] LutTruth truth_of(unsigned origin) const {
    if (job_.gate.kind == GateKind::choice) {
      const bool from_a = origin >> 8U < job_.cuts_a.num_cuts;
      return from_a ? negate_if(job_.cuts_a.truths[origin >> 8U], is_inverted(job_.gate.a))
                    : negate_if(job_.cuts_b.truths[origin & 255U], is_inverted(job_.gate.b));
    }
    const auto [places_a, places_b] = Ops::locate(a_.masks[origin >> 8U], b_.masks[origin & 255U]);
    return job_.gate.apply(side_truth(job_.cuts_a, origin >> 8U, places_a, job_.gate.a),
                           side_truth(job_.cuts_b, origin & 255U, places_b, job_.gate.b));
  }

  static LutTruth side_truth(const CutSetView& set, unsigned index, unsigned places,
                             Literal fanin) {
    const LutTruth* own = index < set.num_cuts ? set.truths + index : pin_truth.data();
    return negate_if(Ops::spread(*own, places), is_inverted(fanin));
  }

  /// A cut that does not read all its leaves shrinks, and may then beat cuts taken before it.
  void take_reduced(JointMask mask, const LutTruth& truth) {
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
      const Price cost = price(other);
      return job_.ranking.key(cost.arrival, cost.flow, cost.size);
    };
    if (key(mask) >= key(taken_[0])) return;
    std::swap(taken_[0], taken_[kept]);
    std::swap(truths[0], truths[kept]);
  }

  void write() const {
    unsigned num_leaves = 0;
    for (JointMask rest = used_leaves_; rest != 0; rest &= rest - 1) {
      result_.leaves[num_leaves++] = leaves_[lowest_bit(rest)];
    }
    Ops::extract_all(taken_.data(), num_taken_, used_leaves_, result_.masks.data());
    result_.num_leaves = num_leaves;
    result_.num_cuts = num_taken_;
  }

  MergeWorkspace& work_;
  const MergeJob& job_;
  CutSet& result_;
  std::array<Node, 64> leaves_;
  std::array<std::uint64_t, 65> costs_;  // The last is zero: the cost of "no more leaves".
  Side a_;
  Side b_;
  std::array<JointMask, max_cuts> taken_;
  unsigned num_unions_ = 0;
  unsigned num_taken_ = 0;
  JointMask used_leaves_ = 0;
};
// NOLINTEND(cppcoreguidelines-pro-type-member-init)

void merge_portable(MergeWorkspace& work, const MergeJob& job, CutSet& result) {
  Merge<PortableOps>(work, job, result).run();
}

#ifdef DUALMAP_AVX2
template <typename Ops>
DUALMAP_AVX2 __attribute__((flatten)) void merge_avx2(MergeWorkspace& work, const MergeJob& job,
                                                      CutSet& result) {
  Merge<Ops>(work, job, result).run();
}
#endif

}  // namespace

CutMerger::CutMerger(const MergeLimits& limits, const CutCosts& costs,
                     [[maybe_unused]] bool allow_vector_instructions)
    : kernel_(merge_portable) {
  workspace_.limits = limits;
  workspace_.costs = costs;
  const std::size_t side = limits.ranked_cuts + limits.small_cuts + 2;
  const std::size_t room = side * side + merit_padding;
  workspace_.masks.resize(room);
  workspace_.merits.resize(room);
  workspace_.merits_by_size.resize(room);
  workspace_.origins.resize(room);
#ifdef DUALMAP_AVX2
  if (allow_vector_instructions && has_avx2())
    kernel_ = has_quick_deposit() ? merge_avx2<Avx2Ops> : merge_avx2<ShiftingOps>;
#endif
}

}  // namespace dualmap::inline DUALMAP_WIDTH
