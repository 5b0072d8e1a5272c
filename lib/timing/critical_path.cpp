#include "timing/critical_path.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace dualmap {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

Signal latest_input(const Lut& lut, const std::vector<double>& arrivals) {
  return *std::max_element(lut.inputs.begin(), lut.inputs.end(),
                           [&](Signal a, Signal b) { return arrivals[a] < arrivals[b]; });
}

std::optional<double> given_required_time(const Circuit& circuit, std::size_t sink) {
  return sink < circuit.output_required.size() ? circuit.output_required[sink] : std::nullopt;
}

/// Of sinks with equal slack, the latest.
std::optional<std::size_t> least_slack_sink(const Circuit& circuit, const LutNetwork& netlist,
                                            const std::vector<double>& arrivals,
                                            std::optional<double> limit) {
  double latest_free = -infinity;
  for (std::size_t sink = 0; sink < netlist.sinks.size(); ++sink) {
    if (given_required_time(circuit, sink)) continue;
    latest_free = std::max(latest_free, arrivals[netlist.sinks[sink]]);
  }
  std::optional<std::size_t> worst;
  std::pair<double, double> worst_rank;
  for (std::size_t sink = 0; sink < netlist.sinks.size(); ++sink) {
    if (netlist.sinks[sink] < first_source_signal) continue;
    const std::optional<double> given = given_required_time(circuit, sink);
    const double required =
        limit ? std::min(*limit, given.value_or(infinity)) : given.value_or(latest_free);
    const double arrival = arrivals[netlist.sinks[sink]];
    const std::pair rank(required - arrival, -arrival);
    if (worst && rank >= worst_rank) continue;
    worst = sink;
    worst_rank = rank;
  }
  return worst;
}

}  // namespace

std::optional<TimingPath> least_slack_path(const Circuit& circuit, const LutNetwork& netlist,
                                           const std::vector<double>& arrivals,
                                           std::optional<double> limit) {
  const std::optional<std::size_t> sink = least_slack_sink(circuit, netlist, arrivals, limit);
  if (!sink) return std::nullopt;
  TimingPath path{.signals = {netlist.sinks[*sink]}, .sink = *sink};
  while (netlist.is_lut(path.signals.back())) {
    path.signals.push_back(latest_input(netlist.lut(path.signals.back()), arrivals));
  }
  std::reverse(path.signals.begin(), path.signals.end());
  return path;
}

}  // namespace dualmap
