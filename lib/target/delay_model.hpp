#pragma once

#include <array>
#include <cstdint>

#include "network/lut_network.hpp"

namespace dualmap {

/// Whole ticks, so that timing is exact and the same on every machine.
using Time = std::int32_t;
inline constexpr Time unconstrained = Time{1} << 30;
/// Later than any path, yet distinct from having no required time at all.
inline constexpr Time no_deadline = unconstrained - 1;

/// Delays by the number of inputs that a function reads. By default a LUT takes one tick.
struct DelayModel {
  using BySize = std::array<Time, max_lut_size + 1>;
  static constexpr BySize unit = [] {
    BySize ticks{};
    ticks.fill(1);
    ticks[0] = 0;
    return ticks;
  }();

  BySize single = unit;
  std::array<BySize, 2> paired = {unit, unit};  ///< For each of a shared site's two outputs.

  Time route_through = 0;

  [[nodiscard]] Time alone(const Lut& lut) const {
    if (!lut.is_buffer()) return single[lut.inputs.size()];
    return lut.is_data_buffer() ? 0 : route_through;
  }
  /// Bound data saves more wire than its output costs.
  [[nodiscard]] Time of(const Lut& lut) const {
    if (lut.partner == no_partner || lut.is_buffer() || is_bound(lut.role)) return alone(lut);
    return paired[lut.site_output][lut.inputs.size()];
  }
  [[nodiscard]] DelayModel without_pairs() const {
    return {single, {single, single}, route_through};
  }
  /// They are never faster.
  [[nodiscard]] bool pairs_are_slower() const { return paired[0] != single || paired[1] != single; }
};

}  // namespace dualmap
