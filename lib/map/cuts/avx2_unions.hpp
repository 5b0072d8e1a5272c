// UnionList for AVX2, eight unions at a time. It lists the same unions in the same order with the
// same merits, and uses lanes where a cut has at most six leaves and the joint ones fit 32 bits.
#pragma once

#include <array>
#include <cstring>

#include "map/cuts/union_list.hpp"

#ifdef DUALMAP_AVX2

namespace dualmap::inline DUALMAP_WIDTH {

/// For each set of lanes, their numbers, a byte each.
inline constexpr auto chosen_lanes = [] {
  std::array<std::uint64_t, 256> table{};
  for (unsigned set = 0; set < table.size(); ++set) {
    for (unsigned lane = 8; lane-- > 0;) {
      if ((set >> lane & 1U) != 0) table[set] = table[set] << 8U | lane;
    }
  }
  return table;
}();

// Lanes beyond the end of a list hold anything, and land in its padding.
template <typename BitOps>
class Avx2Unions : public UnionList<BitOps> {
 public:
  using UnionList<BitOps>::UnionList;

  DUALMAP_AVX2 void list() {
    if (!is_narrow || this->num_leaves_ > mask_bits) return UnionList<BitOps>::list();
    this->job_.gate.kind == GateKind::choice ? this->list_both_sides() : form_unions();
    tabulate_costs();
    for (unsigned first = 0; first < this->num_unions_; first += lanes) price_unions(first);
    std::fill_n(this->work_.merits.data() + this->num_unions_, merit_padding, 0);
  }

 private:
  static constexpr unsigned lanes = 8;
  static constexpr unsigned mask_bits = 32;
  /// So many bits of a mask choose one of a vector's lanes.
  static constexpr unsigned group = 3;

  /// What each subset of a group of leaves costs.
  struct alignas(32) GroupCosts {
    std::array<std::uint32_t, lanes> area;  ///< The flow, above the number of leaves.
    std::array<Time, lanes> arrival;
  };

  DUALMAP_AVX2 static __m256i all(std::uint64_t value) {
    return _mm256_set1_epi32(static_cast<int>(value));
  }
  DUALMAP_AVX2 static void store(void* place, __m256i data) {
    _mm256_storeu_si256(static_cast<__m256i*>(place), data);
  }
  /// The low halves of eight masks, in the order 0, 1, 4, 5, 2, 3, 6, 7, which unpacking undoes.
  DUALMAP_AVX2 static __m256i load_masks(const JointMask* masks) {
    constexpr int even_lanes = 0x88;
    return _mm256_castps_si256(_mm256_shuffle_ps(_mm256_castsi256_ps(BitOps::load(masks)),
                                                 _mm256_castsi256_ps(BitOps::load(masks + 4)),
                                                 even_lanes));
  }

  DUALMAP_AVX2 static __m256i count_leaves(__m256i masks) {
    const __m256i in_nibble = _mm256_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4,  //
                                               0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
    const __m256i nibble = _mm256_set1_epi8(15);
    const __m256i in_byte =
        _mm256_add_epi8(_mm256_shuffle_epi8(in_nibble, masks & nibble),
                        _mm256_shuffle_epi8(in_nibble, _mm256_srli_epi32(masks, 4) & nibble));
    return _mm256_madd_epi16(_mm256_maddubs_epi16(in_byte, _mm256_set1_epi8(1)),
                             _mm256_set1_epi16(1));
  }

  DUALMAP_AVX2 void form_unions() {
    constexpr int middle_swapped = 0xD8;
    std::uint64_t* const masks = this->work_.masks.data();
    std::uint16_t* const origins = this->work_.origins.data();
    const __m256i too_many = all(this->work_.limits.lut_size + 1);
    const unsigned rows = this->a_.count;
    const unsigned columns = this->b_.count;
    std::size_t count = 0;
    for (unsigned i = 0; i < rows; ++i) {
      for (unsigned j = 0; j < columns; j += lanes) {
        const __m256i unions =
            all(this->a_.masks[i]) |
            _mm256_permute4x64_epi64(load_masks(&this->b_.masks[j]), middle_swapped);
        const int fitting = _mm256_movemask_ps(
            _mm256_castsi256_ps(_mm256_cmpgt_epi32(too_many, count_leaves(unions))));
        const unsigned kept = _bzhi_u32(static_cast<unsigned>(fitting), columns - j);
        const __m128i numbers = _mm_cvtsi64_si128(static_cast<long long>(chosen_lanes[kept]));
        const __m256i packed = _mm256_permutevar8x32_epi32(unions, _mm256_cvtepu8_epi32(numbers));
        store(masks + count, _mm256_cvtepu32_epi64(_mm256_castsi256_si128(packed)));
        store(masks + count + 4, _mm256_cvtepu32_epi64(_mm256_extracti128_si256(packed, 1)));
        const __m128i parts = _mm_add_epi16(_mm_cvtepu8_epi16(numbers),
                                            _mm_set1_epi16(static_cast<short>(i << 8U | j)));
        std::memcpy(origins + count, &parts, sizeof(parts));
        count += BitOps::count(kept);
      }
    }
    this->num_unions_ = static_cast<unsigned>(count);
  }

  DUALMAP_AVX2 void tabulate_costs() {
    std::fill_n(&this->costs_[this->num_leaves_], group - 1, 0);
    const __m256i subsets = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    const __m256i sizes = _mm256_setr_epi32(0, 1, 1, 2, 1, 2, 2, 3);
    for (num_groups_ = 0; num_groups_ * group < this->num_leaves_; ++num_groups_) {
      __m256i flow = _mm256_setzero_si256();
      __m256i arrival = flow;
#pragma GCC unroll 3
      for (unsigned i = 0; i < group; ++i) {
        const __m256i has_leaf = _mm256_cmpeq_epi32(subsets & all(1U << i), all(1U << i));
        const std::uint64_t cost = this->costs_[num_groups_ * group + i];
        flow = _mm256_add_epi32(flow, has_leaf & all(cost));
        arrival = _mm256_max_epi32(arrival, has_leaf & all(cost >> 32U));
      }
      store(groups_[num_groups_].area.data(), _mm256_slli_epi32(flow, Ranking::size_bits) | sizes);
      store(groups_[num_groups_].arrival.data(), arrival);
    }
  }

  /// As Ranking::key and key_by_size, with each key in two halves.
  DUALMAP_AVX2 void price_unions(unsigned first) {
    MergeWorkspace& work = this->work_;
    __m256i masks = load_masks(&work.masks[first]);
    __m256i area = _mm256_setzero_si256();
    __m256i arrival = area;
    for (unsigned i = 0; i < num_groups_; ++i, masks = _mm256_srli_epi32(masks, group)) {
      area = _mm256_add_epi32(area, look_up(groups_[i].area.data(), masks));
      arrival = _mm256_max_epi32(arrival, look_up(groups_[i].arrival.data(), masks));
    }
    // A look-up reads only the low bits of its index, which here are the size.
    arrival = _mm256_add_epi32(arrival, look_up(work.costs.delay.data(), area));
    area = _mm256_add_epi32(
        area, _mm256_slli_epi32(look_up(work.costs.area.data(), area), Ranking::size_bits));

    const Ranking& ranking = this->job_.ranking;
    const __m256i delay = _mm256_min_epi32(
        _mm256_max_epi32(_mm256_sub_epi32(arrival, _mm256_set1_epi32(ranking.earliest_)), all(0)),
        all(Ranking::max_delay_field));
    const __m256i is_late = _mm256_cmpgt_epi32(arrival, _mm256_set1_epi32(ranking.required_));
    constexpr int index_bits = Ranking::index_bits;
    constexpr int timely_shift = index_bits + Ranking::delay_bits;
    const __m256i delay_field = _mm256_slli_epi32(delay, index_bits);
    const __m256i low = _mm256_blendv_epi8(_mm256_slli_epi32(area, timely_shift) | delay_field,
                                           _mm256_slli_epi32(area, index_bits), is_late);
    const __m256i high = _mm256_blendv_epi8(
        _mm256_srli_epi32(area, 32 - timely_shift),
        _mm256_srli_epi32(area, 32 - index_bits) | delay_field | all(1U << timely_shift), is_late);
    const __m256i indices = _mm256_add_epi32(all(first), _mm256_setr_epi32(0, 1, 4, 5, 2, 3, 6, 7));
    store_merits(&work.merits[first], low | indices, high);

    const __m256i by_size =
        _mm256_slli_epi32(area, Ranking::flow_bits) | _mm256_srli_epi32(area, Ranking::size_bits);
    store_merits(&work.merits_by_size[first], _mm256_slli_epi32(by_size, index_bits) | indices,
                 _mm256_srli_epi32(by_size, 32 - index_bits));
  }

  DUALMAP_AVX2 static __m256i look_up(const void* table, __m256i indices) {
    return _mm256_permutevar8x32_epi32(BitOps::load(table), indices);
  }

  DUALMAP_AVX2 static void store_merits(std::uint64_t* merits, __m256i low, __m256i high) {
    const __m256i greatest = _mm256_set1_epi64x(greatest_merit);
    store(merits, _mm256_unpacklo_epi32(low, high) ^ greatest);
    store(merits + 4, _mm256_unpackhi_epi32(low, high) ^ greatest);
  }

  std::array<GroupCosts, mask_bits / group + 1> groups_;
  unsigned num_groups_ = 0;
};

}  // namespace dualmap::inline DUALMAP_WIDTH

#endif
