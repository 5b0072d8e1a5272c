#pragma once

#include <cstdint>
#include <vector>

#include "network/lut_network.hpp"
#include "target/delay_model.hpp"

namespace dualmap {

/// When some logic gets its sources and must deliver its sinks, in ticks.
struct Schedule {
  std::vector<Time> arrivals;
  std::vector<Time> deadlines;
};

/// Of the sinks, in ticks.
struct Lateness {
  Time worst = 0;
  std::int64_t sum = 0;
};

/// A whole circuit or a part of one, as a problem of its own. It has no arcs, and its pairs are
/// timed as single LUTs.
struct TimedNetwork {
  LutNetwork network;
  Schedule schedule;

  /// Both by signal.
  [[nodiscard]] std::vector<Time> arrivals(const DelayModel& delays) const;
  [[nodiscard]] std::vector<Time> required_times(const DelayModel& delays) const;
  [[nodiscard]] Lateness lateness(const DelayModel& delays) const;
};

}  // namespace dualmap
