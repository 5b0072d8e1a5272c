// Many runs of one design side by side, each in a bit of its own.
#pragma once

#include <bit>
#include <cstdint>

namespace dualmap::sim {

inline constexpr unsigned num_runs = 128;

using Lanes = std::uint64_t __attribute__((vector_size(num_runs / 8)));

inline constexpr Lanes no_lanes = {0, 0};
inline constexpr Lanes all_lanes = {~std::uint64_t{0}, ~std::uint64_t{0}};

inline bool any(Lanes lanes) { return (lanes[0] | lanes[1]) != 0; }

inline Lanes lane(unsigned run) {
  Lanes lanes = no_lanes;
  lanes[run / 64] = std::uint64_t{1} << run % 64;
  return lanes;
}

/// Needs one.
inline Lanes first_lane(Lanes lanes) {
  return lane(static_cast<unsigned>(lanes[0] != 0 ? std::countr_zero(lanes[0])
                                                  : 64 + std::countr_zero(lanes[1])));
}

/// The runs in which a net may be 1, and those in which it may be 0. Both is x, and neither is z.
struct Rails {
  Lanes one = no_lanes;
  Lanes zero = all_lanes;

  [[nodiscard]] Lanes known() const { return one ^ zero; }
  [[nodiscard]] Lanes differs(const Rails& other) const {
    return (one ^ other.one) | (zero ^ other.zero);
  }
};

inline constexpr Rails unknown_rails = {all_lanes, all_lanes};

}  // namespace dualmap::sim
