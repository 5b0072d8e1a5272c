#include "timing/timed_network.hpp"

#include <algorithm>

#include "timing/network_timing.hpp"

namespace dualmap {

TimeScale TimedNetwork::scale(const DelayModel& delays) const {
  TimeScale ticks;
  ticks.delays = delays;
  ticks.input_arrivals = schedule.arrivals;
  return ticks;
}

std::vector<Time> TimedNetwork::arrivals(const DelayModel& delays) const {
  return arrival_ticks(network, scale(delays),
                       [&](Signal lut, Time) { return delays.of(network.lut(lut)); });
}

std::vector<Time> TimedNetwork::required_times(const DelayModel& delays) const {
  return required_ticks(network, {}, delays, schedule.deadlines);
}

Lateness TimedNetwork::lateness(const DelayModel& delays) const {
  const std::vector<Time> times = arrivals(delays);
  Lateness all;
  for (std::size_t sink = 0; sink < network.sinks.size(); ++sink) {
    const Time late = std::max(times[network.sinks[sink]] - schedule.deadlines[sink], 0);
    all.worst = std::max(all.worst, late);
    all.sum += late;
  }
  return all;
}

}  // namespace dualmap
