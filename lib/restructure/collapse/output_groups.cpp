#include "restructure/collapse/output_groups.hpp"

#include <algorithm>
#include <bitset>
#include <optional>
#include <span>
#include <utility>

#include "restructure/collapse/decompose.hpp"
#include "restructure/collapse/two_level.hpp"

namespace dualmap {
namespace {

/// The sources, by number modulo its size.
using SupportSketch = std::bitset<2048>;
constexpr std::size_t least_sources = 10;
constexpr std::size_t most_sources = 400;
/// Of the sources of a sink and a group, this share must be common to both.
constexpr std::size_t common_percent = 85;
constexpr std::size_t most_open_groups = 256;

// For each LUT of a group's cone.
constexpr Work work_per_lut = 600 * microseconds;
constexpr Work copying_per_lut = 200;
constexpr std::uint32_t nodes_per_lut = 200;
constexpr std::size_t cubes_per_lut = 4;
constexpr std::size_t gates_per_lut = 4;
constexpr std::size_t shallow_gates_per_lut = 16;
constexpr Work most_work_per_group = 400 * milliseconds;
/// Failed groups may outweigh the others by this part of the work allowed.
constexpr Work patience_divisor = 12;

using SinkGroup = std::vector<std::uint32_t>;

std::vector<SinkGroup> group_sinks(const LutNetwork& network, const std::vector<bool>& is_wanted,
                                   WorkMeter& meter) {
  std::vector<SupportSketch> supports(network.num_signals());
  for (Signal signal = first_source_signal; signal < network.num_signals(); ++signal) {
    if (!network.is_lut(signal)) {
      supports[signal].set(signal % SupportSketch().size());
      continue;
    }
    for (const Signal input : network.lut(signal).inputs) supports[signal] |= supports[input];
  }
  std::vector<std::pair<std::size_t, std::uint32_t>> sinks;
  for (std::uint32_t sink = 0; sink < network.sinks.size(); ++sink) {
    const std::size_t sources = supports[network.sinks[sink]].count();
    if (is_wanted[sink] && sources >= least_sources && sources <= most_sources)
      sinks.emplace_back(sources, sink);
  }
  std::ranges::sort(sinks);
  std::vector<SinkGroup> groups;
  for (const auto& [sources, sink] : sinks) {
    const SupportSketch& own = supports[network.sinks[sink]];
    const auto open = std::span(groups).last(std::min(groups.size(), most_open_groups));
    const auto group = std::ranges::find_if(open, [&](const SinkGroup& members) {
      const SupportSketch& first = supports[network.sinks[members.front()]];
      meter.charge(150);
      return 100 * (first & own).count() >= common_percent * (first | own).count();
    });
    (group == open.end() ? groups.emplace_back() : *group).push_back(sink);
  }
  return groups;
}

struct Cone {
  LutNetwork network;
  std::vector<Literal> inputs = {literal_false};  ///< Of the whole graph, by node of the cone's.
};

/// `local` is all 0 before and after.
Cone copy_cone(const LutNetwork& whole, const SinkGroup& sinks, std::vector<Signal>& local) {
  std::vector<Signal> signals;
  const auto reach = [&](Signal signal) {
    if (std::exchange(local[signal], 1) == 0) signals.push_back(signal);
  };
  for (const std::uint32_t sink : sinks) reach(whole.sinks[sink]);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < signals.size(); ++next) {
    if (whole.is_lut(signals[next])) std::ranges::for_each(whole.lut(signals[next]).inputs, reach);
  }
  std::ranges::sort(signals);
  Cone cone;
  for (const Signal signal : signals) {
    local[signal] = cone.network.num_signals();
    if (!whole.is_lut(signal)) {
      ++cone.network.num_sources;
      cone.inputs.push_back(Aig::input(signal - first_source_signal));
      continue;
    }
    Lut& lut = cone.network.luts.emplace_back(whole.lut(signal).inputs, whole.lut(signal).truth);
    for (Signal& input : lut.inputs.ids) input = local[input];
  }
  for (const std::uint32_t sink : sinks) cone.network.sinks.push_back(local[whole.sinks[sink]]);
  for (const Signal signal : signals) local[signal] = 0;
  return cone;
}

std::optional<Aig> rebuild_cone(const LutNetwork& cone, bool for_depth, const CollapseForms& forms,
                                WorkMeter& meter, Random& random) {
  const std::size_t luts = cone.luts.size();
  const Work allowance = std::min(work_per_lut * luts, most_work_per_group);
  meter.allow(allowance);
  Collapsed collapsed(
      cone, nodes_per_lut * static_cast<std::uint32_t>(std::min<std::size_t>(luts + 50, 1000)),
      meter, random);
  if (!collapsed.is_whole()) return {};
  meter.allow(allowance / 2);
  collapsed.minimize();
  meter.allow(allowance);
  std::optional<Aig> best;
  if (for_depth && forms.halves) {
    best = decompose(collapsed, Splitting::in_halves);
  } else if (forms.disjoint) {
    best = decompose(collapsed, Splitting::where_disjoint);
  }
  meter.allow(allowance / 4);
  std::optional<Aig> factored;
  if (forms.two_level) factored = factor_two_level(collapsed, cubes_per_lut * luts);
  if (factored && (!best || factored->num_ands() < best->num_ands())) best = std::move(factored);
  if (best && best->num_ands() > luts * (for_depth ? shallow_gates_per_lut : gates_per_lut))
    return {};
  return best;
}

}  // namespace

std::optional<Aig> collapse_output_groups(const LutNetwork& network,
                                          const std::vector<bool>& is_late,
                                          const CollapseForms& forms, WorkMeter& meter,
                                          Random& random) {
  const bool for_depth = std::ranges::count(is_late, true) > 0;
  Aig whole = network.to_graph();
  std::vector<Signal> local(network.num_signals());
  const Work patience = meter.left() / patience_divisor;
  Work useful = 0;
  Work wasted = 0;
  for (const SinkGroup& sinks :
       group_sinks(network, for_depth ? is_late : std::vector(is_late.size(), true), meter)) {
    // The groups grow, so failures will go on.
    if (meter.is_exhausted() || wasted > useful + patience) break;
    Cone cone = copy_cone(network, sinks, local);
    WorkMeter own(0, [&] { return meter.is_stopped(); });
    const std::optional<Aig> graph = rebuild_cone(cone.network, for_depth, forms, own, random);
    own.charge(copying_per_lut * cone.network.luts.size());
    meter.charge(own.used());
    (graph ? useful : wasted) += own.used();
    if (!graph) continue;
    std::vector<Literal>& images = cone.inputs;
    for (Node node = graph->first_and(); node < graph->num_nodes(); ++node) {
      images.push_back(whole.add_and(translate(images, graph->fanin0(node)),
                                     translate(images, graph->fanin1(node))));
    }
    for (std::size_t i = 0; i < sinks.size(); ++i)
      whole.set_output(sinks[i], translate(images, graph->outputs()[i]));
  }
  if (useful == 0) return {};
  return whole;
}

}  // namespace dualmap
