// The merge kernel's primitives, in plain C++, for AVX2 with BMI2, and for AVX2 alone. All give the
// same values, so the netlist does not depend on the processor.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/cpu.hpp"
#include "map/cuts/cut_set.hpp"

#ifdef DUALMAP_AVX2
#include <immintrin.h>
#endif

namespace dualmap::inline DUALMAP_WIDTH {

/// Lists are padded to a multiple of this; for strike_and_find_best, with zeros.
inline constexpr unsigned merit_padding = 8;

/// Whole lists of masks, one at a time.
template <typename Ops>
struct ListOps {
  /// May write as far as the padding.
  static void deposit_all(const LeafMask* masks, unsigned count, std::uint64_t places,
                          std::uint64_t* result) {
    for (unsigned i = 0; i < count; ++i) result[i] = Ops::deposit(masks[i], places);
  }
  /// May read and write as far as the padding.
  static void extract_all(const std::uint64_t* masks, unsigned count, std::uint64_t places,
                          LeafMask* result) {
    for (unsigned i = 0; i < count; ++i)
      result[i] = static_cast<LeafMask>(Ops::extract(masks[i], places));
  }
  /// Which of a union's leaves each of its two parts has.
  static std::array<unsigned, 2> locate(std::uint64_t a, std::uint64_t b) {
    return {static_cast<unsigned>(Ops::extract(a, a | b)),
            static_cast<unsigned>(Ops::extract(b, a | b))};
  }
};

struct PortableOps : ListOps<PortableOps> {
  static unsigned count(std::uint64_t bits) { return count_bits(bits); }

  /// Spreads the low bits of `bits` over the set bits of `places`.
  static std::uint64_t deposit(std::uint64_t bits, std::uint64_t places) {
    std::uint64_t result = 0;
    for (; bits != 0; bits >>= 1U, places &= places - 1) result |= places & -places & -(bits & 1U);
    return result;
  }

  /// The inverse of deposit, for `bits` within `places`.
  static std::uint64_t extract(std::uint64_t bits, std::uint64_t places) {
    std::uint64_t result = 0;
    for (; bits != 0; bits &= bits - 1) {
      result |= std::uint64_t{1} << count_bits(places & ((bits & -bits) - 1));
    }
    return result;
  }

  static CutTruth spread(const CutTruth& truth, unsigned places) {
    return spread_variables(truth, places);
  }
  static unsigned support(const CutTruth& truth) { return support_mask(truth); }

  /// Zeroes the merit of every mask that contains `kept`, and returns the greatest merit left.
  static std::uint64_t strike_and_find_best(std::uint64_t* merits, const std::uint64_t* masks,
                                            unsigned count, std::uint64_t kept) {
    std::uint64_t best = 0;
    for (unsigned i = 0; i < count; ++i) {
      merits[i] &= -std::uint64_t{(kept & ~masks[i]) != 0};
      best = std::max(best, merits[i]);
    }
    return best;
  }
};

#ifdef DUALMAP_AVX2

/// For each set of places, the byte and the bit of the old truth table that each new bit copies.
struct SpreadTable {
  alignas(32) std::array<std::array<std::uint8_t, 64>, 64> bytes{};
  alignas(32) std::array<std::array<std::uint8_t, 64>, 64> bits{};

  constexpr SpreadTable() {
    for (unsigned places = 0; places < 64; ++places) {
      for (unsigned row = 0; row < 64; ++row) {
        unsigned source = 0;
        for (unsigned v = truth_variables; v-- > 0;) {
          if ((places >> v & 1U) != 0) source = source << 1U | (row >> v & 1U);
        }
        bytes[places][row] = static_cast<std::uint8_t>(source / 8);
        bits[places][row] = static_cast<std::uint8_t>(1U << source % 8);
      }
    }
  }
};
inline constexpr SpreadTable spread_table;

struct Avx2Ops : ListOps<Avx2Ops> {
  DUALMAP_AVX2 static __m256i load(const void* data) {
    return _mm256_loadu_si256(static_cast<const __m256i*>(data));
  }

  DUALMAP_AVX2 static unsigned count(std::uint64_t bits) {
    return static_cast<unsigned>(_mm_popcnt_u64(bits));
  }
  DUALMAP_AVX2 static std::uint64_t deposit(std::uint64_t bits, std::uint64_t places) {
    return _pdep_u64(bits, places);
  }
  DUALMAP_AVX2 static std::uint64_t extract(std::uint64_t bits, std::uint64_t places) {
    return _pext_u64(bits, places);
  }

  DUALMAP_AVX2 static Truth spread(Truth truth, unsigned places) {
    const __m256i source = _mm256_set1_epi64x(static_cast<long long>(truth));
    Truth result = 0;
    for (unsigned half = 0; half < 64; half += 32) {
      const __m256i bytes = _mm256_shuffle_epi8(source, load(&spread_table.bytes[places][half]));
      const __m256i bits = load(&spread_table.bits[places][half]);
      const int set = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(bytes, bits), bits));
      result |= Truth{static_cast<std::uint32_t>(set)} << half;
    }
    return result;
  }

  DUALMAP_AVX2 static unsigned support(Truth truth) {
    const __m256i all = _mm256_set1_epi64x(static_cast<long long>(truth));
    const __m256i changed =
        _mm256_xor_si256(all, _mm256_srlv_epi64(all, _mm256_set_epi64x(8, 4, 2, 1)));
    const __m256i unused = _mm256_cmpeq_epi64(
        _mm256_andnot_si256(load(variable_truth.data()), changed), _mm256_setzero_si256());
    const auto low = static_cast<unsigned>(_mm256_movemask_pd(_mm256_castsi256_pd(unused))) ^ 15U;
    return low | unsigned{depends_on(truth, 4)} << 4U | unsigned{depends_on(truth, 5)} << 5U;
  }

  /// The words are spread as tables of six variables, once the upper variables are in place.
  DUALMAP_AVX2 static LutTruth spread(LutTruth truth, unsigned places) {
    for (unsigned top = count(places); places >> truth_variables != 0;) {
      const auto target = static_cast<unsigned>(std::bit_width(places)) - 1;
      truth = swap_variables(truth, --top, target);
      places ^= 1U << target;
    }
    if ((places & (places + 1)) == 0) return truth;
    for (Truth& word : truth.words) word = spread(word, places);
    return truth;
  }

  DUALMAP_AVX2 static unsigned support(const LutTruth& truth) { return support_mask(truth); }

  /// AVX2 has no maximum of 64-bit integers, but a merit is zero or has the bits of a positive
  /// normal double, and those order alike.
  DUALMAP_AVX2 static std::uint64_t strike_and_find_best(std::uint64_t* merits,
                                                         const std::uint64_t* masks, unsigned count,
                                                         std::uint64_t kept) {
    const __m256i wanted = _mm256_set1_epi64x(static_cast<long long>(kept));
    __m256d best = _mm256_setzero_pd();
    for (unsigned i = 0; i < count; i += merit_padding) {
      best = _mm256_max_pd(best, _mm256_max_pd(strike(merits + i, masks + i, wanted),
                                               strike(merits + i + 4, masks + i + 4, wanted)));
    }
    __m128d half = _mm_max_pd(_mm256_castpd256_pd128(best), _mm256_extractf128_pd(best, 1));
    half = _mm_max_pd(half, _mm_unpackhi_pd(half, half));
    return static_cast<std::uint64_t>(_mm_cvtsi128_si64(_mm_castpd_si128(half)));
  }

 private:
  DUALMAP_AVX2 static __m256d strike(std::uint64_t* merits, const std::uint64_t* masks,
                                     __m256i kept) {
    const __m256i contains = _mm256_cmpeq_epi64(_mm256_and_si256(load(masks), kept), kept);
    const __m256i left = _mm256_andnot_si256(contains, load(merits));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(merits), left);
    return _mm256_castsi256_pd(left);
  }
};

/// Opens and closes the gaps in eight masks at once, one gap after the other.
struct ShiftingOps : Avx2Ops {
  DUALMAP_AVX2 static void deposit_all(const LeafMask* masks, unsigned count, std::uint64_t places,
                                       std::uint64_t* result) {
    for (unsigned i = 0; i < count; i += merit_padding) {
      const __m256i wanted = _mm256_cmpgt_epi32(_mm256_set1_epi32(static_cast<int>(count - i)),
                                                _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
      const __m256i given = _mm256_maskload_epi32(reinterpret_cast<const int*>(masks + i), wanted);
      __m256i low = _mm256_cvtepu32_epi64(_mm256_castsi256_si128(given));
      __m256i high = _mm256_cvtepu32_epi64(_mm256_extracti128_si256(given, 1));
      // Adding the upper bits to themselves moves them up by one.
      for (std::uint64_t gaps = gaps_in(places); gaps != 0; gaps &= gaps - 1) {
        const __m256i upper = _mm256_set1_epi64x(static_cast<long long>(-(gaps & -gaps)));
        low = _mm256_add_epi64(low, _mm256_and_si256(low, upper));
        high = _mm256_add_epi64(high, _mm256_and_si256(high, upper));
      }
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(result + i), low);
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(result + i + 4), high);
    }
  }

  DUALMAP_AVX2 static void extract_all(const std::uint64_t* masks, unsigned count,
                                       std::uint64_t places, LeafMask* result) {
    for (unsigned i = 0; i < count; i += merit_padding) {
      __m256i low = load(masks + i);
      __m256i high = load(masks + i + 4);
      for (std::uint64_t gaps = gaps_in(places); gaps != 0; gaps = (gaps & (gaps - 1)) >> 1U) {
        const __m256i upper = _mm256_set1_epi64x(static_cast<long long>(-(gaps & -gaps)));
        low = _mm256_sub_epi64(low, _mm256_srli_epi64(_mm256_and_si256(low, upper), 1));
        high = _mm256_sub_epi64(high, _mm256_srli_epi64(_mm256_and_si256(high, upper), 1));
      }
      constexpr int even_lanes = 0x88;
      constexpr int middle_swapped = 0xD8;
      const __m256 mixed =
          _mm256_shuffle_ps(_mm256_castsi256_ps(low), _mm256_castsi256_ps(high), even_lanes);
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(result + i),
                          _mm256_permute4x64_epi64(_mm256_castps_si256(mixed), middle_swapped));
    }
  }

  DUALMAP_AVX2 static std::array<unsigned, 2> locate(std::uint64_t a, std::uint64_t b) {
    std::uint64_t rest = a | b;
    std::array<unsigned, 2> places{};
#pragma GCC unroll 8
    for (unsigned i = 0; i < cut_width; ++i, rest &= rest - 1) {
      places[0] |= unsigned{(a & rest & -rest) != 0} << i;
      places[1] |= unsigned{(b & rest & -rest) != 0} << i;
    }
    return places;
  }

 private:
  DUALMAP_AVX2 static std::uint64_t gaps_in(std::uint64_t places) {
    return ~places & (std::bit_floor(places | 1U) - 1);
  }
};

#endif

}  // namespace dualmap::inline DUALMAP_WIDTH
