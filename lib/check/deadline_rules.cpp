#include "check/deadline_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "network/by_lut_size.hpp"
#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

std::vector<double> start_times(const Circuit& circuit, const LutNetwork& netlist,
                                const SliceDelays& cells) {
  std::vector<double> times(netlist.num_signals(), cells.launch);
  std::ranges::copy(circuit.input_arrivals, times.begin() + first_source_signal);
  for (const XilinxBox& box : list_xilinx_boxes(circuit)) {
    for (const CellPin& pin : box.outputs) {
      double& time = times[first_source_signal + pin.terminal];
      if (box.kind == CellKind::block_ram) time = cells.block_ram;
      if (box.kind == CellKind::lut_ram) time = cells.lut_ram.value_or(time);
      if (box.kind == CellKind::shift_register) time = cells.shift_register.value_or(time);
    }
  }
  return times;
}

double delay_through(const Lut& lut, const Architecture& arch) {
  if (lut.is_data_buffer()) return 0;
  if (lut.is_buffer())
    return arch.slice && arch.slice->delays ? arch.delay[0] + arch.pin_delay[0] : 0;
  const unsigned size = lut.inputs.size();
  const bool is_slower = lut.partner != no_partner && !is_bound(lut.role);
  return is_slower ? paired_delay(arch, lut.site_output, size) : single_delay(arch, size);
}

/// By signal. A constant has no time.
std::vector<double> settle_times(const Circuit& circuit, const LutNetwork& netlist,
                                 const Architecture& arch) {
  std::vector<double> times =
      start_times(circuit, netlist, arch.slice.value_or(Slice{}).delays.value_or(SliceDelays{}));
  Signal output = netlist.first_lut_signal();
  const auto time_luts_before = [&](Signal end) {
    for (; output < end; ++output) {
      const Lut& lut = netlist.lut(output);
      const bool shares_pins = lut.partner != no_partner && !is_bound(lut.role);
      const unsigned last_pin =
          std::max(std::min(arch.k_union, arch.k_single), lut.inputs.size()) - 1;
      times[output] = -std::numeric_limits<double>::infinity();
      for (unsigned pin = 0; pin < lut.inputs.size(); ++pin) {
        const double at_pin = lut.is_buffer() ? 0 : arch.pin_delay[shares_pins ? last_pin : pin];
        times[output] = std::max(times[output], times[lut.inputs.ids[lut.pin_order[pin]]] + at_pin);
      }
      times[output] += delay_through(lut, arch);
    }
  };
  for (const BoxArc& arc : netlist.arcs) {
    const Signal driver = netlist.sinks[arc.sink];
    if (driver < first_source_signal) continue;
    time_luts_before(driver + 1);
    double& time = times[first_source_signal + arc.source];
    time = std::max(time, times[driver] + arc.delay);
  }
  time_luts_before(netlist.num_signals());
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
