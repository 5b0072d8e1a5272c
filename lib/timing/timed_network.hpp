#pragma once

#include <cstdint>
#include <vector>

#include "network/lut_network.hpp"
#include "timing/time_scale.hpp"

namespace dualmap {

/// When some logic gets its sources and must deliver its sinks, in ticks, and how.
struct Schedule {
  std::vector<Time> arrivals;
  std::vector<Time> deadlines;
  std::vector<SinkUse> uses{};  ///< Empty without seats.
};

/// Of the sinks, in ticks.
struct Lateness {
  Time worst = 0;
  std::int64_t sum = 0;
};

/// A whole circuit or a part of one, as a problem of its own. Its arcs count in ticks.
struct TimedNetwork {
  LutNetwork network;
  Schedule schedule;

  /// For the timing engine.
  [[nodiscard]] TimeScale scale(const DelayModel& delays) const;
  /// Both by signal.
  [[nodiscard]] std::vector<Time> arrivals(const DelayModel& delays) const;
  [[nodiscard]] std::vector<Time> required_times(const DelayModel& delays) const;
  [[nodiscard]] Lateness lateness(const DelayModel& delays) const;
};

}  // namespace dualmap
