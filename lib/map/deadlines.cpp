#include "map/deadlines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "dualmap/error.hpp"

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

/// The user's bound on every sink.
Time user_limit(Time least, const Timing& timing, const MapParams& params) {
  if (params.depth && !timing.counts_levels) {
    throw Error(
        "a depth cannot be asked for where LUT delays or input arrivals are given: ask for a "
        "delay");
  }
  if (!params.depth && !params.delay) return no_deadline;
  const double wanted = params.depth ? *params.depth : params.delay.value_or(0);
  const Time limit = timing.due_ticks(wanted);
  if (limit >= least) return limit;
  throw Error(fmt::format("{0} {1:.10g} cannot be met: the least {0} found is {2:.10g}",
                          params.depth ? "depth" : "delay", wanted, timing.time_of(least)));
}

}  // namespace

std::vector<LateSink> settle_deadlines(Cover& cover, const Timing& timing,
                                       const MapParams& params) {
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

  const Time limit = user_limit(latest, timing, params);
  Time common = limit;
  if (params.goal == Goal::depth && !params.depth && !params.delay) {
    const double extra = std::max(latest_free - timing.zero, 0) * params.relax / 100;
    common = static_cast<Time>(std::min<double>(latest_free + std::floor(extra), no_deadline));
  }
  for (Time& time : due) time = time == unconstrained ? common : std::min(time, limit);
  return late;
}

}  // namespace dualmap
