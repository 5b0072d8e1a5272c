#include "flow/deadlines.hpp"

#include <algorithm>
#include <cmath>

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

/// An inverted source is a wire to the cover, yet takes a LUT.
Time sink_arrival(const Cover& cover, Literal sink, const DelayModel& delays) {
  while (cover.graph.is_gate(node_of(sink)) && cover.cuts[node_of(sink)].is_wire()) {
    const Cut& wire = cover.cuts[node_of(sink)];
    sink = literal_of(wire.inputs.ids[0], is_inverted(sink) != (value_at(wire.truth, 0)));
  }
  const Node node = node_of(sink);
  const bool needs_inverter = node != 0 && !cover.graph.is_gate(node) && is_inverted(sink);
  return cover.leaf_costs[node].arrival + (needs_inverter ? delays.single[1] : 0);
}

std::vector<Time> sink_arrivals(const Cover& cover, const DelayModel& delays) {
  std::vector<Time> arrivals;
  arrivals.reserve(cover.graph.outputs.size());
  for (const Literal sink : cover.graph.outputs)
    arrivals.push_back(sink_arrival(cover, sink, delays));
  return arrivals;
}

}  // namespace

LeastTimes::LeastTimes(const Cover& cover, const TimeScale& scale)
    : LeastTimes(sink_arrivals(cover, scale.delays), scale) {}

LeastTimes::LeastTimes(const std::vector<Time>& arrivals, const TimeScale& scale)
    : due_(scale.given_due), spare_(scale.spare) {
  for (std::size_t sink = 0; sink < due_.size(); ++sink) {
    const Time arrival = arrivals[sink];
    latest_ = std::max(latest_, arrival);
    if (due_[sink] == unconstrained) latest_free_ = std::max(latest_free_, arrival);
    if (arrival <= due_[sink]) continue;
    due_[sink] = arrival;
    late_.push_back({sink, scale.time_of(arrival)});
  }
}

bool LeastTimes::has_free_sinks() const { return std::ranges::count(due_, unconstrained) > 0; }

std::vector<Time> LeastTimes::deadlines(Time free_due) const {
  std::vector<Time> due = due_;
  std::ranges::replace(due, unconstrained,
                       free_due == 0 ? with_spare() : std::max(free_due, latest_free_));
  return due;
}

std::optional<std::vector<Time>> LeastTimes::loose_deadlines(const Plan& plan,
                                                             Time free_due) const {
  if (plan.params.relax > 0) {
    const double extra = std::max(latest_free_ - plan.scale.zero, 0) * plan.params.relax / 100;
    const double relaxed = std::min<double>(latest_free_ + std::floor(extra), no_deadline);
    return deadlines(std::max(free_due, static_cast<Time>(relaxed)));
  }
  const Time limit = plan.limit ? plan.scale.due_ticks(*plan.limit) : no_deadline;
  if (limit < latest_) return std::nullopt;
  std::vector<Time> due = due_;
  for (Time& time : due) time = std::min(time, limit);
  return due;
}

}  // namespace dualmap::inline DUALMAP_WIDTH
