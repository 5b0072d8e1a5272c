// UnionList for AVX-512, sixteen leaves or unions at a time. It lists the same unions in the same
// order with the same merits, but only where the joint leaves fit a mask of 32 bits.
#pragma once

#include <array>

#include "map/cuts/union_list.hpp"

#ifdef DUALMAP_AVX512

// The intrinsics of g++ 12 pass an unset operand where no lane is masked out.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

namespace dualmap::inline DUALMAP_WIDTH {

/// For each set of places, the row of the old truth table that each new row copies.
alignas(64) inline constexpr auto spread_rows = [] {
  std::array<std::array<std::uint8_t, 64>, 64> rows{};
  for (unsigned places = 0; places < 64; ++places) {
    for (unsigned row = 0; row < 64; ++row) {
      rows[places][row] = static_cast<std::uint8_t>(
          8 * spread_table.bytes[places][row] + std::countr_zero(spread_table.bits[places][row]));
    }
  }
  return rows;
}();

struct Avx512Ops : Avx2Ops {
  DUALMAP_AVX512 static LutTruth spread(const LutTruth& truth, unsigned places) {
    return Avx2Ops::spread(truth, places);
  }
  DUALMAP_AVX512 static Truth spread(Truth truth, unsigned places) {
    return _mm512_bitshuffle_epi64_mask(_mm512_set1_epi64(static_cast<long long>(truth)),
                                        _mm512_load_si512(spread_rows[places].data()));
  }
};

// As in UnionList, the scratch arrays are not cleared. Lanes beyond their ends are masked out.
class Avx512Unions {
 public:
  using Ops = Avx512Ops;

  Avx512Unions(const MergeWorkspace& work, const MergeJob& job) : work_(work), job_(job) {}

  /// False if the fanins have too many leaves or cuts.
  DUALMAP_AVX512 bool try_to_list() {
    if (std::max(job_.cuts_a.num_cuts, job_.cuts_b.num_cuts) >= room || !join_leaves())
      return false;
    job_.gate.kind == GateKind::choice ? list_both_sides() : form_unions();
    for (unsigned first = 0; first < num_unions_; first += lanes) price_unions(first);
    return true;
  }

  [[nodiscard]] JointMask mask(unsigned index) const { return masks_[index]; }
  [[nodiscard]] unsigned origin(unsigned index) const { return origins_[index]; }
  [[nodiscard]] std::array<unsigned, 2> locate_parts(unsigned origin) const {
    return Ops::locate(a_.masks[origin >> 8U], b_.masks[origin & 255U]);
  }

  DUALMAP_AVX512 std::uint64_t strike_and_find_best(UnionOrder order, JointMask kept) {
    std::uint64_t* merits = order == UnionOrder::ranked ? merits_.data() : by_size_.data();
    const __m512i wanted = all(static_cast<std::uint32_t>(kept));
    __m512i best = _mm512_setzero_si512();
    for (unsigned i = 0; i < num_unions_; i += lanes) {
      const __m512i missing = _mm512_andnot_si512(load(&masks_[i]), wanted);
      const __mmask16 stay = _mm512_test_epi32_mask(missing, missing);
      const __m512i low = _mm512_maskz_load_epi64(static_cast<__mmask8>(stay), merits + i);
      const __m512i high =
          _mm512_maskz_load_epi64(static_cast<__mmask8>(stay >> 8U), merits + i + 8);
      _mm512_store_si512(merits + i, low);
      _mm512_store_si512(merits + i + 8, high);
      best = _mm512_max_epu64(best, _mm512_max_epu64(low, high));
    }
    return _mm512_reduce_max_epu64(best);
  }

  DUALMAP_AVX512 void carry_strikes_over() {
    for (unsigned i = 0; i < num_unions_; i += lanes) {
      for (const unsigned at : {i, i + 8}) {
        const __m512i ranked = load(&merits_[at]);
        _mm512_store_si512(
            &by_size_[at],
            _mm512_maskz_load_epi64(_mm512_test_epi64_mask(ranked, ranked), &by_size_[at]));
      }
    }
  }

  [[nodiscard]] DUALMAP_AVX512 CutPrice price(JointMask mask) const {
    const unsigned size = Ops::count(mask);
    CutPrice sum{0, work_.costs.area[size], size};
    for (; mask != 0; mask &= mask - 1) {
      sum.flow += flows_[lowest_bit(mask)];
      sum.arrival = std::max(sum.arrival, arrivals_[lowest_bit(mask)]);
    }
    sum.arrival += work_.costs.delay[size];
    return sum;
  }

  /// Writes up to max_set_leaves + 1 entries.
  DUALMAP_AVX512 void write_leaves(JointMask used, Node* leaves) const {
    const __mmask16 low = half(used, 0);
    _mm512_storeu_si512(leaves, _mm512_maskz_compress_epi32(low, load(leaves_.data())));
    _mm512_storeu_si512(leaves + Ops::count(low),
                        _mm512_maskz_compress_epi32(half(used, lanes), load(&leaves_[lanes])));
  }

 private:
  static constexpr unsigned lanes = 16;
  /// For the joint leaves, and for one fanin's cuts with the fanin itself.
  static constexpr unsigned room = 2 * lanes;
  static constexpr unsigned union_room = room * room + lanes;
  static_assert(max_set_leaves + 1 == room);

  struct Side {
    alignas(64) std::array<std::uint32_t, room> masks;
    unsigned count;
  };

  /// A fanin's leaves, then the fanin, then no_literal.
  struct LeafList {
    __m512i low;
    __m512i high;
    unsigned count;

    [[nodiscard]] DUALMAP_AVX512 __m512i at(__m512i indices) const {
      return _mm512_permutex2var_epi32(low, indices, high);
    }
  };

  DUALMAP_AVX512 static __m512i load(const void* data) { return _mm512_load_si512(data); }
  DUALMAP_AVX512 static __m512i all(std::uint32_t value) {
    return _mm512_set1_epi32(static_cast<int>(value));
  }
  DUALMAP_AVX512 static __m512i counting_from(unsigned first) {
    return _mm512_add_epi32(
        all(first), _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
  }
  static constexpr std::uint64_t lowest(unsigned count) { return (std::uint64_t{1} << count) - 1; }
  static constexpr __mmask16 half(std::uint64_t bits, unsigned first) {
    return static_cast<__mmask16>(bits >> first);
  }
  /// Eight of the lanes, in 64 bits each.
  DUALMAP_AVX512 static __m512i widen(__m512i values, unsigned first) {
    return _mm512_cvtepu32_epi64(first == 0 ? _mm512_castsi512_si256(values)
                                            : _mm512_extracti64x4_epi64(values, 1));
  }
  DUALMAP_AVX512 static __m512i above(__m512i upper, unsigned bits, __m512i lower) {
    return _mm512_or_si512(_mm512_slli_epi64(upper, bits), lower);
  }

  DUALMAP_AVX512 static LeafList list_leaves(const CutSetView& set, Node node) {
    const std::uint64_t given = lowest(set.num_leaves);
    const __m512i low = _mm512_mask_mov_epi32(all(no_literal), half(given + 1, 0), all(node));
    const __m512i high = _mm512_mask_mov_epi32(all(no_literal), half(given + 1, lanes), all(node));
    // A masked load from a null pointer is legal, but slow.
    if (set.num_leaves == 0) return {low, high, 1};
    return {_mm512_mask_loadu_epi32(low, half(given, 0), set.leaves),
            _mm512_mask_loadu_epi32(high, half(given, lanes),
                                    set.leaves + std::min(set.num_leaves, lanes)),
            set.num_leaves + 1};
  }

  /// Where the first list's leaves stand when both lists are sorted into one, and which of them
  /// the second list has too. A binary search for sixteen leaves at once.
  DUALMAP_AVX512 static std::array<std::uint64_t, 2> interleave(const LeafList& a,
                                                                const LeafList& b) {
    __m512i places = _mm512_setzero_si512();
    std::uint64_t shared = 0;
    for (unsigned first = 0; first < a.count; first += lanes) {
      const __m512i sought = first == 0 ? a.low : a.high;
      const __mmask16 real = half(lowest(a.count), first);
      __m512i below = _mm512_setzero_si512();
#pragma GCC unroll 5
      for (unsigned step = lanes; step > 0; step /= 2) {
        const __m512i probe = b.at(_mm512_or_si512(below, all(step - 1)));
        below =
            _mm512_mask_or_epi32(below, _mm512_cmplt_epu32_mask(probe, sought), below, all(step));
      }
      const __m512i next = b.at(below);
      shared |= std::uint64_t{_mm512_mask_cmpeq_epi32_mask(real, next, sought)} << first;
      below = _mm512_mask_add_epi32(below, _mm512_cmplt_epu32_mask(next, sought), below, all(1));
      // A shift by 64 gives zero.
      const __m512i place = _mm512_mask_add_epi32(all(64), real, below, counting_from(first));
      for (const unsigned part : {0U, 8U}) {
        places =
            _mm512_or_si512(places, _mm512_sllv_epi64(_mm512_set1_epi64(1), widen(place, part)));
      }
    }
    return {static_cast<std::uint64_t>(_mm512_reduce_or_epi64(places)), shared};
  }

  DUALMAP_AVX512 bool join_leaves() {
    const LeafList a = list_leaves(job_.cuts_a, node_of(job_.gate.a));
    const LeafList b = list_leaves(job_.cuts_b, node_of(job_.gate.b));
    const auto [from_a, shared] = interleave(a, b);
    const unsigned count = a.count + b.count - Ops::count(shared);
    if (count > room) return false;
    const std::uint64_t in_both = Ops::deposit(shared, from_a);
    const std::uint64_t not_repeated = ~(in_both << 1U);
    const JointMask places_a = Ops::extract(from_a, not_repeated);
    const JointMask places_b = Ops::extract(~from_a | in_both, not_repeated) & lowest(count);

    for (unsigned first = 0; first < count; first += lanes) {
      const __m512i leaves = _mm512_mask_blend_epi32(
          half(places_a, first), place(b, places_b, first), place(a, places_a, first));
      _mm512_store_si512(&leaves_[first], leaves);
    }
    fetch_costs(count);
    translate_side(job_.cuts_a, places_a, a_);
    translate_side(job_.cuts_b, places_b, b_);
    return true;
  }

  DUALMAP_AVX512 static __m512i place(const LeafList& list, JointMask places, unsigned first) {
    return list.at(_mm512_maskz_expand_epi32(half(places, first),
                                             counting_from(Ops::count(places & lowest(first)))));
  }

  /// One by one, since gathers are no quicker.
  void fetch_costs(unsigned count) {
    for (unsigned i = 0; i < count; ++i) {
      const LeafCost cost = job_.cost_of(leaves_[i]);
      flows_[i] = cost.flow;
      arrivals_[i] = cost.arrival;
    }
  }

  DUALMAP_AVX512 static void translate_side(const CutSetView& set, JointMask places, Side& side) {
    for (unsigned i = 0; i < set.num_cuts; ++i) {
      side.masks[i] = static_cast<std::uint32_t>(Ops::deposit(set.masks[i], places));
    }
    side.masks[set.num_cuts] = static_cast<std::uint32_t>(std::bit_floor(places));
    side.count = set.num_cuts + 1;
  }

  DUALMAP_AVX512 void form_unions() {
    const __m512i lut_size = all(work_.limits.lut_size);
    unsigned count = 0;
    for (unsigned i = 0; i < a_.count; ++i) {
      for (unsigned first = 0; first < b_.count; first += lanes) {
        const __m512i masks = _mm512_or_si512(all(a_.masks[i]), load(&b_.masks[first]));
        const __mmask16 fit = _mm512_mask_cmple_epu32_mask(half(lowest(b_.count), first),
                                                           _mm512_popcnt_epi32(masks), lut_size);
        _mm512_storeu_si512(&masks_[count], _mm512_maskz_compress_epi32(fit, masks));
        _mm512_storeu_si512(&origins_[count],
                            _mm512_maskz_compress_epi32(fit, counting_from(i << 8U | first)));
        count += Ops::count(fit);
      }
    }
    num_unions_ = count;
  }

  void list_both_sides() {
    const auto list = [&](std::uint32_t mask, unsigned i, unsigned j) {
      masks_[num_unions_] = mask;
      origins_[num_unions_++] = i << 8U | j;
    };
    for (unsigned i = 0; i + 1 < a_.count; ++i) list(a_.masks[i], i, b_.count - 1);
    for (unsigned j = 0; j + 1 < b_.count; ++j) list(b_.masks[j], a_.count - 1, j);
  }

  template <typename Table>
  DUALMAP_AVX512 static __m512i look_up(const Table& by_size, __m512i sizes) {
    return _mm512_permutexvar_epi32(
        sizes, _mm512_maskz_loadu_epi32(half(lowest(cut_width + 1), 0), by_size.data()));
  }

  DUALMAP_AVX512 void price_unions(unsigned first) {
    const __mmask16 real = half(lowest(std::min(num_unions_ - first, lanes)), 0);
    __m512i rest = _mm512_maskz_load_epi32(real, &masks_[first]);
    const __m512i size = _mm512_popcnt_epi32(rest);
    __m512i flow = look_up(work_.costs.area, size);
    __m512i arrival = _mm512_setzero_si512();
#pragma GCC unroll 8
    for (unsigned i = 0; i < cut_width; ++i) {
      const __mmask16 left = _mm512_test_epi32_mask(rest, rest);
      const __m512i less = _mm512_sub_epi32(rest, all(1));
      const __m512i leaf = _mm512_popcnt_epi32(_mm512_andnot_si512(rest, less));
      flow = _mm512_mask_add_epi32(
          flow, left, flow,
          _mm512_permutex2var_epi32(load(flows_.data()), leaf, load(&flows_[lanes])));
      arrival = _mm512_mask_max_epu32(
          arrival, left, arrival,
          _mm512_permutex2var_epi32(load(arrivals_.data()), leaf, load(&arrivals_[lanes])));
      rest = _mm512_and_si512(rest, less);
    }
    write_merits(_mm512_add_epi32(arrival, look_up(work_.costs.delay, size)), flow, size, real,
                 first);
  }

  /// Ranking::key and Ranking::key_by_size, through merit_of.
  DUALMAP_AVX512 void write_merits(__m512i arrivals, __m512i flows, __m512i sizes, __mmask16 real,
                                   unsigned first) {
    const Ranking& ranking = job_.ranking;
    const __mmask16 is_late =
        _mm512_cmpgt_epi32_mask(arrivals, _mm512_set1_epi32(ranking.required_));
    const __m512i distances = _mm512_sub_epi32(arrivals, _mm512_set1_epi32(ranking.earliest_));
    const __m512i delays = _mm512_min_epi32(_mm512_max_epi32(distances, _mm512_setzero_si512()),
                                            all(Ranking::max_delay_field));
    const __m512i greatest = _mm512_set1_epi64(greatest_merit);
#pragma GCC unroll 2
    for (unsigned part = 0; part < lanes; part += 8) {
      const __m512i flow = widen(flows, part);
      const __m512i size = widen(sizes, part);
      const __m512i delay = widen(delays, part);
      const __m512i index = widen(counting_from(first), part);
      const __m512i area = above(flow, Ranking::size_bits, size);
      const __m512i in_time = above(area, Ranking::delay_bits, delay);
      const __m512i late = above(above(_mm512_set1_epi64(1), Ranking::delay_bits, delay),
                                 Ranking::flow_bits + Ranking::size_bits, area);
      const __m512i key =
          _mm512_mask_blend_epi64(static_cast<__mmask8>(is_late >> part), in_time, late);
      const __m512i key_by_size = above(size, Ranking::flow_bits, flow);
      const auto listed = static_cast<__mmask8>(real >> part);
      _mm512_store_si512(
          &merits_[first + part],
          _mm512_maskz_sub_epi64(listed, greatest, above(key, Ranking::index_bits, index)));
      _mm512_store_si512(
          &by_size_[first + part],
          _mm512_maskz_sub_epi64(listed, greatest, above(key_by_size, Ranking::index_bits, index)));
    }
  }

  const MergeWorkspace& work_;
  const MergeJob& job_;
  unsigned num_unions_ = 0;
  Side a_;
  Side b_;
  alignas(64) std::array<Node, room> leaves_;
  alignas(64) std::array<Area, room> flows_;
  alignas(64) std::array<Time, room> arrivals_;
  alignas(64) std::array<std::uint32_t, union_room> masks_;
  alignas(64) std::array<std::uint32_t, union_room> origins_;
  alignas(64) std::array<std::uint64_t, union_room> merits_;
  alignas(64) std::array<std::uint64_t, union_room> by_size_;
};

}  // namespace dualmap::inline DUALMAP_WIDTH

#pragma GCC diagnostic pop
#endif
