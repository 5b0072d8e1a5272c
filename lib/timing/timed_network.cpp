#include "timing/timed_network.hpp"

#include <algorithm>

#include "timing/network_timing.hpp"

namespace dualmap {

std::vector<Time> TimedNetwork::arrivals(const DelayModel& delays) const {
  TimeScale scale;
  scale.input_arrivals = schedule.arrivals;
  return arrival_ticks(network, scale, [&](Signal lut, Time) {
    return delays.single[network.lut(lut).inputs.size()];
  });
}

std::vector<Time> TimedNetwork::required_times(const DelayModel& delays) const {
  return required_ticks(network, {}, {delays.single, {delays.single, delays.single}},
                        schedule.deadlines);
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
