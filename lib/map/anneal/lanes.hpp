// Tests of a gate's options and leaves, several at a time. The compiler's vector extension needs
// only what every 64-bit processor has.
//
// The loops take whole groups, and so read up to `lane_padding` entries past a list's end.
#pragma once

#include <cstdint>
#include <cstring>
#include <span>

#include "map/cuts/cut.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace dualmap::inline DUALMAP_WIDTH {

using Lanes = std::int32_t __attribute__((vector_size(16)));
using UnsignedLanes = std::uint32_t __attribute__((vector_size(16)));
inline constexpr unsigned num_lanes = 4;
inline constexpr unsigned lane_padding = 2 * num_lanes;

inline Lanes load_lanes(const void* first) {
  Lanes lanes;
  std::memcpy(&lanes, first, sizeof(lanes));
  return lanes;
}

template <typename Entry>
void prefetch_list(std::span<const Entry> list) {
  __builtin_prefetch(list.data());
  __builtin_prefetch(list.data() + list.size() / 2);
  __builtin_prefetch(list.data() + list.size());
}

inline Lanes in_all_lanes(std::uint32_t value) {
  return Lanes{} + static_cast<std::int32_t>(value);
}

/// The lanes must not be negative.
inline Lanes count_lane_bits(Lanes bits) {
  bits -= bits >> 1 & 0x55555555;
  bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
  bits = (bits + (bits >> 4)) & 0x0F0F0F0F;
  bits += bits >> 8;
  return (bits + (bits >> 16)) & 0x3F;
}

/// A bit for each lane of a comparison.
inline unsigned lane_bits(Lanes holds) {
#ifdef __SSE2__
  return static_cast<unsigned>(_mm_movemask_ps(reinterpret_cast<__m128>(holds)));
#else
  holds &= Lanes{1, 2, 4, 8};
  return static_cast<unsigned>(holds[0] | holds[1] | holds[2] | holds[3]);
#endif
}

/// A bit for each of up to 64 entries. `test(first)` compares the lanes from that entry on.
template <typename Test>
std::uint64_t select_by_lanes(std::size_t count, Test test) {
  std::uint64_t selected = 0;
  for (std::size_t first = 0; first < count; first += lane_padding) {
    selected |=
        std::uint64_t{lane_bits(test(first)) | lane_bits(test(first + num_lanes)) << num_lanes}
        << first;
  }
  return count < 64 ? selected & ((std::uint64_t{1} << count) - 1) : selected;
}

}  // namespace dualmap::inline DUALMAP_WIDTH
