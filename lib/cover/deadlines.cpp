#include "cover/deadlines.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dualmap {
namespace {

/// An inverted source is a wire to the cover, yet takes a LUT.
Time sink_arrival(const Cover& cover, Literal sink, const DelayModel& delays) {
  while (cover.graph.is_gate(node_of(sink)) && cover.cuts[node_of(sink)].is_wire()) {
    const Cut& wire = cover.cuts[node_of(sink)];
    sink = literal_of(wire.leaves.ids[0], is_inverted(sink) != ((wire.truth & 1U) != 0));
  }
  const Node node = node_of(sink);
  const bool needs_inverter = node != 0 && !cover.graph.is_gate(node) && is_inverted(sink);
  return cover.leaf_costs[node].arrival + (needs_inverter ? delays.single[1] : 0);
}

}  // namespace

std::optional<double> given_limit(const MapParams& params) {
  return params.depth ? std::optional<double>(*params.depth) : params.delay;
}

Deadlines settle_deadlines(Cover& cover, const Timing& timing, const MapParams& params) {
  const std::vector<Literal>& sinks = cover.graph.outputs;
  std::vector<Time>& due = cover.deadlines = timing.sink_due;
  due.resize(sinks.size(), unconstrained);
  std::vector<LateSink> late;
  Time latest = 0;
  Time latest_free = 0;
  for (std::size_t i = 0; i < sinks.size(); ++i) {
    const Time arrival = sink_arrival(cover, sinks[i], timing.delays);
    latest = std::max(latest, arrival);
    if (due[i] == unconstrained) latest_free = std::max(latest_free, arrival);
    if (arrival <= due[i]) continue;
    due[i] = arrival;
    late.push_back({i, timing.time_of(arrival)});
  }

  const std::optional<double> wanted = given_limit(params);
  const Time limit = wanted ? timing.due_ticks(*wanted) : no_deadline;
  Time common = limit;
  if (params.goal == Goal::depth && !wanted) {
    const double extra = std::max(latest_free - timing.zero, 0) * params.relax / 100;
    common = static_cast<Time>(std::min<double>(latest_free + std::floor(extra), no_deadline));
  }
  for (Time& time : due) time = time == unconstrained ? common : std::min(time, limit);
  return {timing.time_of(latest), latest <= limit, std::move(late)};
}

}  // namespace dualmap
