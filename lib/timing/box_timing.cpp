#include "timing/box_timing.hpp"

#include <algorithm>
#include <optional>

#include "network/xilinx_boxes.hpp"
#include "timing/network_timing.hpp"

namespace dualmap {
namespace {

/// With no deadline in sight, a box's pin may come this many times as late as it does.
constexpr std::int64_t most_pin_stretch = 3;

std::optional<double> carry_delay(const CellPin& in, const CellPin& out,
                                  const SliceDelays& delays) {
  const bool is_sum = out.port == "O";
  if (in.port == "CI") return is_sum ? delays.carry_leave : delays.carry_through;
  if (in.port == "S" && in.bit <= out.bit)
    return is_sum && in.bit == out.bit ? delays.carry_own_sum : delays.carry_enter;
  if (in.port == "CYINIT" || in.port == "CI_TOP" ||
      (in.port == "DI" && in.bit < out.bit + unsigned{!is_sum}))
    return delays.wire + delays.carry_enter;
  return std::nullopt;
}

bool is_read_address(std::string_view in, std::string_view out) {
  const auto is_numbered = [&](std::string_view stem) {
    return in.starts_with(stem) && in.find_first_not_of("0123456789", stem.size()) == in.npos;
  };
  if (out == "DPO") return is_numbered("DPRA");
  if (out.starts_with("DO")) return in.starts_with("ADDR") && in.back() == out.back();
  return out != "Q15" && out != "Q31" && is_numbered("A");
}

std::optional<double> arc_delay(CellKind kind, const CellPin& in, const CellPin& out,
                                const SliceDelays& delays, double lut_delay) {
  switch (kind) {
    case CellKind::carry:
      return carry_delay(in, out, delays);
    case CellKind::first_wide_mux:
    case CellKind::later_wide_mux:
      return delays.wide_mux + (in.port == "S" ? delays.wire : 0);
    case CellKind::lut:
      return in.port == "I5" && out.port == "O5" ? std::nullopt : std::optional(lut_delay);
    case CellKind::lut_ram:
    case CellKind::shift_register:
      return is_read_address(in.port, out.port) ? std::optional(lut_delay) : std::nullopt;
    default:
      return std::nullopt;
  }
}

double launch_time(CellKind kind, const SliceDelays& delays) {
  switch (kind) {
    case CellKind::block_ram:
      return delays.block_ram;
    case CellKind::lut_ram:
      return delays.lut_ram.value_or(delays.launch);
    case CellKind::shift_register:
      return delays.shift_register.value_or(delays.launch);
    default:
      return delays.launch;
  }
}

std::vector<BoxArc> list_given_arcs(const Circuit& circuit) {
  constexpr std::uint32_t unused = ~std::uint32_t{0};
  const std::vector<std::uint32_t> fanouts = circuit.aig.count_fanouts();
  std::vector<BoxArc> arcs;
  for (const Box& box : circuit.boxes) {
    const BoxModel& model = circuit.box_models[box.model];
    if (!model.arcs) continue;
    std::vector<std::uint32_t> sinks(model.inputs.size(), unused);
    std::vector<std::uint32_t> sources(model.outputs.size(), unused);
    for (const BoxPin& pin : box.pins) {
      if (pin.is_output && fanouts[pin.terminal + 1] > 0) sources[pin.port] = pin.terminal;
      if (!pin.is_output && node_of(circuit.aig.outputs()[pin.terminal]) != 0)
        sinks[pin.port] = pin.terminal;
    }
    for (const ModelArc& arc : *model.arcs) {
      if (sinks[arc.input] != unused && sources[arc.output] != unused)
        arcs.push_back({sinks[arc.input], sources[arc.output], arc.delay});
    }
  }
  return arcs;
}

}  // namespace

std::vector<BoxArc> find_box_arcs(const Circuit& circuit, const Architecture& arch) {
  if (std::ranges::any_of(circuit.box_models, [](const BoxModel& model) { return !!model.arcs; }))
    return list_given_arcs(circuit);
  std::vector<BoxArc> arcs;
  if (!arch.slice || !arch.slice->delays) return arcs;
  const SliceDelays& delays = *arch.slice->delays;
  for (const XilinxBox& box : list_xilinx_boxes(circuit)) {
    for (const CellPin& in : box.inputs) {
      if (node_of(circuit.aig.outputs()[in.terminal]) == 0) continue;
      for (const CellPin& out : box.outputs) {
        if (const auto delay = arc_delay(box.kind, in, out, delays, arch.delay[arch.k_single - 1]))
          arcs.push_back({in.terminal, out.terminal, *delay});
      }
    }
  }
  return arcs;
}

std::vector<double> launch_times(const Circuit& circuit, const Architecture& arch) {
  std::vector<double> times = circuit.input_arrivals;
  if (!arch.slice || !arch.slice->delays) return times;
  const SliceDelays& delays = *arch.slice->delays;
  times.resize(circuit.aig.num_inputs(), delays.launch);
  for (const XilinxBox& box : list_xilinx_boxes(circuit)) {
    for (const CellPin& pin : box.outputs) times[pin.terminal] = launch_time(box.kind, delays);
  }
  return times;
}

Schedule cut_at_boxes(const LutNetwork& network, const TimeScale& scale,
                      std::span<const Time> deadlines, unsigned percent) {
  std::vector<bool> feeds_box(network.num_signals());
  for (const BoxArc& arc : network.arcs) feeds_box[network.sinks[arc.sink]] = true;
  const auto own_delay = [&](Signal lut, Time) { return scale.delays.of(network.lut(lut)); };
  const std::vector<Time> earliest = arrival_ticks(network, scale, own_delay);
  const std::vector<Time> required = required_ticks(network, scale, scale.delays, deadlines);
  const std::vector<Time> times = arrival_ticks(network, scale, [&](Signal lut, Time inputs) {
    const Time delay = own_delay(lut, inputs);
    if (!feeds_box[lut]) return delay;
    const std::int64_t ready = inputs + delay;
    const std::int64_t share =
        std::min((required[lut] - ready) * percent / 100, most_pin_stretch * earliest[lut] - ready);
    return delay + static_cast<Time>(std::max<std::int64_t>(share, 0));
  });

  Schedule schedule{
      {times.begin() + first_source_signal, times.begin() + network.first_lut_signal()},
      {deadlines.begin(), deadlines.end()}};
  for (const BoxArc& arc : network.arcs) {
    // An output that nothing reads asks for nothing.
    if (required[first_source_signal + arc.source] > no_deadline / 2 &&
        deadlines[arc.sink] < no_deadline / 2)
      continue;
    Time& due = schedule.deadlines[arc.sink];
    due = std::min(due, schedule.arrivals[arc.source] - scale.delay_ticks(arc.delay));
  }
  return schedule;
}

}  // namespace dualmap
