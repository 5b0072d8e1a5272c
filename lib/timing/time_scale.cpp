#include "timing/time_scale.hpp"

#include <algorithm>
#include <cmath>

#include "network/by_lut_size.hpp"
#include "timing/box_timing.hpp"

namespace dualmap {
namespace {

/// Arrivals and path delays may each take this many ticks, and stay below `unconstrained`.
constexpr double max_ticks = 1 << 28;
/// A ranking key holds a few LUT delays of this size.
constexpr double max_ticks_per_lut = 2000;

Time ticks_up(double ticks) { return static_cast<Time>(std::ceil(ticks - tick_tolerance)); }

/// No path has more LUTs than the AIG has levels.
double count_levels(const Aig& aig) {
  std::vector<std::uint32_t> levels(aig.num_nodes());
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    levels[node] =
        1 + std::max(levels[node_of(aig.fanin0(node))], levels[node_of(aig.fanin1(node))]);
  }
  return std::ranges::max(levels) + 1.0;
}

/// The least power of ten that makes all values whole, or else the greatest up to `limit`.
double choose_scale(const std::vector<double>& values, double limit) {
  double scale = std::pow(10.0, std::floor(std::log10(limit)));
  const auto are_whole = [&](double factor) {
    return std::ranges::all_of(values, [&](double value) {
      const double ticks = std::round(value * factor);
      return std::abs(value * factor - ticks) < tick_tolerance && (ticks != 0 || value == 0);
    });
  };
  while (are_whole(scale / 10)) scale /= 10;
  return scale;
}

}  // namespace

Time TimeScale::due_ticks(double time) const {
  const double ticks = std::floor((time - origin) * ticks_per_unit + tick_tolerance);
  return static_cast<Time>(std::clamp<double>(ticks, -1, no_deadline));
}

Time TimeScale::delay_ticks(double delay) const { return ticks_up(delay * ticks_per_unit); }

TimeScale make_time_scale(const Circuit& circuit, const Architecture& arch) {
  const std::array tables = {single_delays(arch), paired_delays(arch, 0), paired_delays(arch, 1)};
  std::vector<double> values;
  for (const DelayTable& table : tables) {
    values.insert(values.end(), table.begin(), table.begin() + arch.k_single);
  }
  const double slowest = std::ranges::max(values);
  TimeScale timing;
  timing.counts_levels = slowest == 1 && std::ranges::min(values) == 1;
  double latest = 0;
  const std::vector<double> launches = launch_times(circuit, arch);
  for (const double arrival : launches) {
    timing.origin = std::min(timing.origin, arrival);
    latest = std::max(latest, arrival);
    if (arrival != 0) values.push_back(arrival);
  }
  timing.counts_levels = timing.counts_levels && latest == timing.origin;
  timing.arcs = find_box_arcs(circuit, arch);
  double in_boxes = 0;
  for (const BoxArc& arc : timing.arcs) {
    if (arc.delay != 0) values.push_back(arc.delay);
    in_boxes = std::max(in_boxes, arc.delay * static_cast<double>(circuit.boxes.size()));
  }
  const bool has_timed_slice = arch.slice && arch.slice->delays;
  timing.counts_levels = timing.counts_levels && !has_timed_slice && timing.arcs.empty();

  if (!timing.counts_levels) {
    const double longest =
        std::max(slowest * count_levels(circuit.aig) + in_boxes, latest - timing.origin);
    const double scale =
        choose_scale(values, std::min(max_ticks_per_lut / slowest, max_ticks / longest));
    timing.ticks_per_unit = scale;
    for (unsigned size = 1; size <= max_lut_size; ++size) {
      const auto ticks = [&](const DelayTable& table) {
        return std::max(ticks_up(table[std::min(size, arch.k_single) - 1] * scale), 1);
      };
      timing.delays.single[size] = ticks(tables[0]);
      timing.delays.paired[0][size] = ticks(tables[1]);
      timing.delays.paired[1][size] = ticks(tables[2]);
    }
    timing.delays.route_through = has_timed_slice ? timing.delays.single[1] : 0;
    timing.zero = ticks_up(-timing.origin * scale);
    for (const double arrival : launches) {
      timing.input_arrivals.push_back(ticks_up((arrival - timing.origin) * scale));
    }
  }
  timing.input_arrivals.resize(circuit.aig.num_inputs(), timing.zero);
  timing.spare = static_cast<Time>(
      std::min(arch.spare_delay * timing.ticks_per_unit + tick_tolerance, max_ticks));
  timing.given_due.assign(circuit.aig.outputs().size(), unconstrained);
  for (std::size_t i = 0; i < circuit.output_required.size(); ++i) {
    if (const auto& time = circuit.output_required[i])
      timing.given_due[i] = timing.due_ticks(*time);
  }
  return timing;
}

}  // namespace dualmap
