// What the cells around the logic ask of the LUTs that drive them.
//
// A select pin of a carry chain and a data pin of a wide multiplexer are *seats*: only the first
// output of one site reaches them. So each takes a LUT of its own, if need be a buffer, which is
// called a route-through.
#pragma once

#include <cstdint>

namespace dualmap {

/// Where in a site a LUT must sit, to reach what it drives.
enum class LutRole : std::uint8_t {
  any_output,
  registered,  ///< Any output. One flip-flop alone reads it, so it needs no way out of the slice.
  first_output,
  first_beside_registered,  ///< The carry chain has taken the way out that a partner would need.
  whole_site,
  /// A pair that feeds the select and data pins of one carry bit, and nothing can improve on.
  bound_select,
  bound_data,
};

constexpr bool is_bound(LutRole role) { return role >= LutRole::bound_select; }
constexpr bool is_seated(LutRole role) {
  return role >= LutRole::first_output && role != LutRole::bound_data;
}

/// See target/control_sets.hpp.
using ControlSet = std::uint16_t;
inline constexpr ControlSet no_control_set = 0;

inline constexpr std::uint32_t no_sink = ~std::uint32_t{0};

struct SinkUse {
  LutRole role = LutRole::any_output;  ///< Of its driver; never a bound one.
  /// The placer seats only a LUT that nothing else reads, and that leaves a pin for the data.
  bool is_private = false;
  bool is_served = false;             ///< A box that can take the seat drives it.
  bool is_wide_mux = false;           ///< A shift register can take this seat too.
  bool seats_constants = false;       ///< Even they take a site here.
  std::uint32_t data_sink = no_sink;  ///< The data pin of the same carry bit.
};

}  // namespace dualmap
