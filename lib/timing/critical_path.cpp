#include "timing/critical_path.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "timing/pin_timing.hpp"

namespace dualmap {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

Signal deciding_input(const Lut& lut, const std::vector<double>& arrivals,
                      const Architecture& arch) {
  const auto at_pin = [&](unsigned index) {
    return arrivals[lut.inputs.ids[index]] + pin_delay_of(lut, index, arch);
  };
  unsigned latest = 0;
  for (unsigned index = 1; index < lut.inputs.size(); ++index) {
    if (at_pin(index) > at_pin(latest)) latest = index;
  }
  return lut.inputs.ids[latest];
}

/// For each output of a box, the signal at the pin that sets its time, or else 0.
std::vector<Signal> find_latest_pins(const LutNetwork& netlist,
                                     const std::vector<double>& arrivals) {
  std::vector<Signal> drivers(netlist.first_lut_signal());
  for (const BoxArc& arc : netlist.arcs) {
    const Signal output = first_source_signal + arc.source;
    if (arrivals[netlist.sinks[arc.sink]] + arc.delay >= arrivals[output])
      drivers[output] = netlist.sinks[arc.sink];
  }
  return drivers;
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
                                           const Architecture& arch,
                                           const std::vector<double>& arrivals,
                                           std::optional<double> limit) {
  const std::optional<std::size_t> sink = least_slack_sink(circuit, netlist, arrivals, limit);
  if (!sink) return std::nullopt;
  TimingPath path{.signals = {netlist.sinks[*sink]}, .sink = *sink};
  const std::vector<Signal> before = find_latest_pins(netlist, arrivals);
  for (Signal signal = path.signals.back(); netlist.is_lut(signal) || before[signal] != 0;) {
    signal = netlist.is_lut(signal) ? deciding_input(netlist.lut(signal), arrivals, arch)
                                    : before[signal];
    path.signals.push_back(signal);
  }
  std::reverse(path.signals.begin(), path.signals.end());
  return path;
}

}  // namespace dualmap
