// The order in which cuts are kept and chosen, as one integer: a smaller key is a better cut.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "map/cuts/cut.hpp"
#include "target/target.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// A key has 32 bits for a cut's flow and its size.
inline constexpr auto cut_size_bits = static_cast<unsigned>(std::bit_width(cut_width));
/// The flows of all leaves and a LUT still fit their field.
inline constexpr Area max_leaf_flow = Area{1} << (32 - 2 * cut_size_bits);

/// What a reader pays to take a node as a leaf. Neither is ever negative.
struct LeafCost {
  Area flow = 0;
  Time arrival = 0;
};

/// Ranks the cuts of one node: those that meet the required time by flow, then the rest by delay.
class Ranking {
 public:
  /// Keys leave this many low bits clear, for the cut's index, and are below 2^key_bits.
  static constexpr unsigned index_bits = 15;
  static constexpr unsigned key_bits = 61;

  /// A required time that no cut meets, so that all rank by delay.
  static constexpr Time never = -1;

  /// `typical` is near the arrival of the node's cuts; keys hold only the distance from it.
  Ranking(Time required, Time typical)
      : required_(required), earliest_(typical - max_delay_field / 2) {}

  [[nodiscard]] std::uint64_t key(Time arrival, Area flow, std::uint64_t size) const {
    const auto delay =
        static_cast<std::uint64_t>(std::clamp(arrival - earliest_, 0, max_delay_field));
    const std::uint64_t area = static_cast<std::uint64_t>(flow) << size_bits | size;
    const std::uint64_t in_time = area << delay_bits | delay;
    const std::uint64_t late = (delay | 1U << delay_bits) << (flow_bits + size_bits) | area;
    return (arrival <= required_ ? in_time : late) << index_bits;
  }

  /// A second order, for variety: small cuts cost little when paired, and merge into larger ones.
  [[nodiscard]] static std::uint64_t key_by_size(Area flow, std::uint64_t size) {
    return (size << flow_bits | static_cast<std::uint64_t>(flow)) << index_bits;
  }

 private:
  // These compute many keys at once.
  template <typename>
  friend class Avx2Unions;
  friend class Avx512Unions;

  static constexpr unsigned size_bits = cut_size_bits;
  static constexpr unsigned flow_bits = 32 - size_bits;
  static constexpr unsigned delay_bits = 13;
  static constexpr Time max_delay_field = (1 << delay_bits) - 1;
  static_assert(1 + delay_bits + flow_bits + size_bits + index_bits == key_bits);

  Time required_;
  Time earliest_;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
