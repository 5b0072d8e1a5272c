#include "flow/among_boxes.hpp"

#include <algorithm>
#include <utility>

#include "map/build_network.hpp"
#include "network/sort_network.hpp"
#include "target/seats.hpp"
#include "timing/box_timing.hpp"
#include "timing/network_timing.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

constexpr unsigned slack_percent_before_box = 50;

LutNetwork draft_network(const Cover& cover, const Plan& plan) {
  LutNetwork network = build_network(cover, {});
  fit_among_boxes(network, plan);
  return network;
}

std::vector<Time> unpaired_arrivals(const LutNetwork& network, const TimeScale& scale) {
  return arrival_ticks(network, scale,
                       [&](Signal lut, Time) { return scale.delays.alone(network.lut(lut)); });
}

}  // namespace

void fit_among_boxes(LutNetwork& network, const Plan& plan) {
  seat_luts(network, plan.uses, plan.target.rule, plan.makes_pairs);
  if (plan.scale.arcs.empty()) return;
  network.arcs = plan.scale.arcs;
  network = sort_network(network);
}

std::vector<Time> unpaired_sink_arrivals(const LutNetwork& network, const Plan& plan) {
  const std::vector<Time> times = unpaired_arrivals(network, plan.scale);
  std::vector<Time> arrivals;
  arrivals.reserve(network.sinks.size());
  for (const Signal driver : network.sinks) arrivals.push_back(times[driver]);
  return arrivals;
}

LeastTimes find_least_times(const Cover& cover, const Plan& plan) {
  if (plan.scale.arcs.empty() && plan.uses.empty()) return {cover, plan.scale};
  return {unpaired_sink_arrivals(draft_network(cover, plan), plan), plan.scale};
}

bool time_box_outputs(Cover& cover, const Plan& plan) {
  if (plan.scale.arcs.empty()) return false;
  const std::vector<Time> times = unpaired_arrivals(draft_network(cover, plan), plan.scale);
  bool has_changed = false;
  for (Node node = 1; node < cover.graph.first_gate; ++node) {
    const Time time = times[first_source_signal + node - 1];
    has_changed = std::exchange(cover.leaf_costs[node].arrival, time) != time || has_changed;
  }
  return has_changed;
}

void set_deadlines(Cover& cover, const std::vector<Time>& deadlines, const Plan& plan) {
  cover.deadlines = deadlines;
  if (plan.scale.arcs.empty() && plan.uses.empty()) return;
  const Schedule schedule =
      cut_at_boxes(draft_network(cover, plan), plan.scale, deadlines, slack_percent_before_box);
  for (Node node = 1; node < cover.graph.first_gate; ++node) {
    cover.leaf_costs[node].arrival = schedule.arrivals[node - 1];
  }
  cover.update_arrival_times();
  // Equal LUTs merge in the network, which can make it faster than its cover.
  for (std::size_t sink = 0; sink < deadlines.size(); ++sink) {
    cover.deadlines[sink] = std::max(schedule.deadlines[sink],
                                     cover.leaf_costs[node_of(cover.graph.outputs[sink])].arrival);
  }
}

}  // namespace dualmap::inline DUALMAP_WIDTH
