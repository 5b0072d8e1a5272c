// The architecture's delays and the circuit's port times, in the whole ticks that the mapper
// counts.
#pragma once

#include <vector>

#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"
#include "target/delay_model.hpp"

namespace dualmap {

/// Absorbs the error of decimal fractions in binary.
inline constexpr double tick_tolerance = 1e-6;

struct TimeScale {
  /// Rounds down, so that what meets the ticks meets the time.
  [[nodiscard]] Time due_ticks(double time) const;
  /// Rounds up, for the same reason.
  [[nodiscard]] Time delay_ticks(double delay) const;
  [[nodiscard]] double time_of(Time ticks) const { return origin + ticks / ticks_per_unit; }

  DelayModel delays;
  bool counts_levels = true;  ///< A tick is a level of LUTs.
  double ticks_per_unit = 1;
  double origin = 0;                 ///< The time of tick 0: no arrival is earlier.
  Time zero = 0;                     ///< The ticks of time 0.
  Time spare = 0;                    ///< See Architecture::spare_delay.
  std::vector<Time> input_arrivals;  ///< For each source.
  std::vector<Time> given_due;       ///< For each sink its required time, or `unconstrained`.
  std::vector<BoxArc> arcs;          ///< In no order. Each network gets a sorted copy.
};

/// Times with a few decimal digits are exact. Others are rounded to the safe side, at about a
/// thousandth of a LUT's delay.
[[nodiscard]] TimeScale make_time_scale(const Circuit& circuit, const Architecture& arch);

}  // namespace dualmap
