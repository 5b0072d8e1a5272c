// The candidates for a gate's cuts: every union of one cut from each fanin that fits a LUT, priced.
//
// The two fanins' leaf lists are merged once. After that every cut is a mask over the joint list,
// and the steps have almost no branch that depends on the data.
#pragma once

#include <array>

#include "map/cuts/bit_ops.hpp"
#include "map/cuts/cut_merger.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

using JointMask = std::uint64_t;

inline constexpr std::uint64_t index_mask = (std::uint64_t{1} << Ranking::index_bits) - 1;
static_assert((max_cuts + 2) * (max_cuts + 2) <= index_mask);

/// Merits are keys turned round, so that zero can mean "struck out".
inline constexpr std::uint64_t greatest_merit = (std::uint64_t{2} << Ranking::key_bits) - 1;
constexpr std::uint64_t merit_of(std::uint64_t key, unsigned index) {
  return greatest_merit - (key | index);
}
constexpr unsigned index_of(std::uint64_t merit) {
  return static_cast<unsigned>(~merit & index_mask);
}

enum class UnionOrder : std::uint8_t { ranked, by_size };

struct CutPrice {
  Time arrival;
  Area flow;
  unsigned size;
};

// The scratch arrays are written before they are read; clearing them would double the time.
template <typename BitOps>
class UnionList {
 public:
  using Ops = BitOps;

  UnionList(MergeWorkspace& work, const MergeJob& job) : work_(work), job_(job) { join_leaves(); }

  void list() {
    job_.gate.kind == GateKind::choice ? list_both_sides() : form_unions();
    price_unions();
  }

  [[nodiscard]] JointMask mask(unsigned index) const { return work_.masks[index]; }
  /// The numbers of a union's two parts, the first fanin's in the upper byte.
  [[nodiscard]] unsigned origin(unsigned index) const { return work_.origins[index]; }
  [[nodiscard]] std::array<unsigned, 2> locate_parts(unsigned origin) const {
    return Ops::locate(a_.masks[origin >> 8U], b_.masks[origin & 255U]);
  }

  /// Strikes out every union that contains `kept`, and returns the greatest merit left.
  std::uint64_t strike_and_find_best(UnionOrder order, JointMask kept) {
    auto& merits = order == UnionOrder::ranked ? work_.merits : work_.merits_by_size;
    return Ops::strike_and_find_best(merits.data(), work_.masks.data(), num_unions_, kept);
  }

  /// What is struck out of the ranked order leaves the order by size too.
  void carry_strikes_over() {
    std::uint64_t* by_size = work_.merits_by_size.data();
    const std::uint64_t* ranked = work_.merits.data();
    for (unsigned i = 0, end = num_unions_ + merit_padding; i < end; ++i) {
      by_size[i] &= -std::uint64_t{ranked[i] != 0};
    }
  }

  /// Arrival sits above flow in one word, so a sum gives the flow and a maximum the arrival.
  [[nodiscard]] CutPrice price(JointMask mask) const {
    const unsigned size = Ops::count(mask);
    std::uint64_t sum = 0;
    std::uint64_t latest = 0;
#pragma GCC unroll 8
    for (unsigned i = 0; i < cut_width; ++i, mask &= mask - 1) {
      const std::uint64_t cost = costs_[lowest_bit(mask)];
      sum += cost;
      latest = std::max(latest, cost);
    }
    return {static_cast<Time>(latest >> 32U) + work_.costs.delay[size],
            static_cast<Area>(static_cast<std::uint32_t>(sum)) + work_.costs.area[size], size};
  }

  void write_leaves(JointMask used, Node* leaves) const {
    for (; used != 0; used &= used - 1) *leaves++ = leaves_[lowest_bit(used)];
  }

 protected:
  /// One fanin's cuts over the joint list, and last the fanin itself.
  struct Side {
    std::array<JointMask, max_cuts + merit_padding> masks;
    unsigned count;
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
      const LeafCost cost = job_.cost_of(leaf);
      costs_[place] = std::uint64_t{static_cast<std::uint32_t>(cost.arrival)} << 32U |
                      static_cast<std::uint32_t>(cost.flow);
      places_a |= JointMask{in_a} << place;
      places_b |= JointMask{in_b} << place;
      i += in_a;
      j += in_b;
      num_leaves_ = static_cast<unsigned>(place) + 1;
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

  void price_unions() {
    const Ranking ranking = job_.ranking;
    const std::uint64_t* masks = work_.masks.data();
    std::uint64_t* merits = work_.merits.data();
    std::uint64_t* by_size = work_.merits_by_size.data();
    for (unsigned i = 0, end = num_unions_; i < end; ++i) {
      const CutPrice cost = price(masks[i]);
      merits[i] = merit_of(ranking.key(cost.arrival, cost.flow, cost.size), i);
      by_size[i] = merit_of(Ranking::key_by_size(cost.flow, cost.size), i);
    }
    std::fill_n(merits + num_unions_, merit_padding, 0);
  }

  MergeWorkspace& work_;
  const MergeJob& job_;
  std::array<Node, 64> leaves_;
  unsigned num_leaves_ = 0;
  std::array<std::uint64_t, 65> costs_;  // The last is zero: the cost of "no more leaves".
  Side a_;
  Side b_;
  unsigned num_unions_ = 0;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
