#include "check/deadline_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace dualmap {
namespace {

/// By signal. A constant has no time.
std::vector<double> settle_times(const Circuit& circuit, const LutNetwork& netlist,
                                 const Architecture& arch) {
  std::vector<double> times(netlist.num_signals());
  std::ranges::copy(circuit.input_arrivals, times.begin() + first_source_signal);
  Signal output = netlist.first_lut_signal();
  for (const Lut& lut : netlist.luts) {
    const std::size_t size_index = lut.inputs.size() - 1;
    double delay = arch.delay[size_index];
    if (const auto& paired = arch.paired_delay[lut.site_output];
        paired && lut.partner != no_partner) {
      delay = (*paired)[size_index];
    }
    times[output] = times[lut.inputs.ids[0]] + delay;
    for (const Signal input : lut.inputs)
      times[output] = std::max(times[output], times[input] + delay);
    ++output;
  }
  return times;
}

}  // namespace

std::optional<std::string> deadline_fault(const Circuit& circuit, const LutNetwork& netlist,
                                          const MapStats& stats,
                                          std::span<const LateSink> excused) {
  // Decimal fractions do not add up exactly in binary.
  const auto exceeds = [&](double time, double limit) {
    const double luts = 1 + static_cast<double>(stats.depth);
    return time - limit > 1e-9 * std::abs(time) + 1e-5 * luts * stats.architecture.delay[0];
  };
  const std::vector<double> times = settle_times(circuit, netlist, stats.architecture);
  std::vector<std::optional<double>> required = circuit.output_required;
  for (const LateSink& late : excused) required.at(late.sink) = late.arrival;
  std::optional<double> latest;
  for (std::size_t sink = 0; sink < netlist.sinks.size(); ++sink) {
    if (netlist.sinks[sink] < first_source_signal) continue;
    const double time = times[netlist.sinks[sink]];
    latest = std::max(time, latest.value_or(time));
    const double due = sink < required.size() ? required[sink].value_or(time) : time;
    if (exceeds(time, due)) {
      return fmt::format("output '{}' arrives at {:.10g}, but is due at {:.10g}",
                         circuit.names[circuit.output_names[sink]], time, due);
    }
  }
  const MapParams& params = stats.params;
  if (exceeds(latest.value_or(0), stats.delay) || exceeds(stats.delay, latest.value_or(0))) {
    return fmt::format("the delay is {:.10g}, not {:.10g}", latest.value_or(0), stats.delay);
  }
  if (params.delay && latest && exceeds(*latest, *params.delay)) {
    return fmt::format("the delay is {:.10g}, above the limit of {:.10g}", *latest, *params.delay);
  }
  if (params.depth && stats.depth > *params.depth) {
    return fmt::format("the depth is {}, above the limit of {}", stats.depth, *params.depth);
  }
  return std::nullopt;
}

}  // namespace dualmap
