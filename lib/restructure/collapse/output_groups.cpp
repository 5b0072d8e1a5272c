#include "restructure/collapse/output_groups.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "bdd/sink_groups.hpp"
#include "restructure/collapse/decompose.hpp"
#include "restructure/collapse/two_level.hpp"

namespace dualmap {
namespace {

constexpr std::size_t least_group_sources = 10;

// For each LUT of a group's cone.
constexpr Work work_per_lut = 600 * microseconds;
constexpr std::uint32_t nodes_per_lut = 200;
constexpr std::size_t cubes_per_lut = 4;
constexpr std::size_t gates_per_lut = 4;
constexpr std::size_t shallow_gates_per_lut = 16;
constexpr Work most_work_per_group = 2500 * milliseconds;
/// Failed groups may outweigh the others by this part of the work allowed.
constexpr Work patience_divisor = 12;

/// Diagrams of this size give hope for wider groups, even if their logic is no gain.
constexpr std::size_t hopeful_nodes_per_lut = 8;

struct RebuiltCone {
  std::optional<Aig> graph{};
  bool gives_hope = false;
};

RebuiltCone rebuild_cone(const LutNetwork& cone, bool for_depth, const CollapseForms& forms,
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
  const bool gives_hope = collapsed.manager().size() <= hopeful_nodes_per_lut * luts;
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
    best.reset();
  return {std::move(best), gives_hope};
}

void replace_outputs(Aig& whole, const GroupCone& cone, const Aig& graph) {
  std::vector<Literal> images = {literal_false};
  for (const std::uint32_t source : cone.sources) images.push_back(Aig::input(source));
  for (Node node = graph.first_and(); node < graph.num_nodes(); ++node) {
    images.push_back(whole.add_and(translate(images, graph.fanin0(node)),
                                   translate(images, graph.fanin1(node))));
  }
  for (std::size_t i = 0; i < cone.sinks.size(); ++i)
    whole.set_output(cone.sinks[i], translate(images, graph.outputs()[i]));
}

}  // namespace

std::optional<Aig> collapse_output_groups(const LutNetwork& network,
                                          const std::vector<bool>& is_late,
                                          const CollapseForms& forms, WorkMeter& meter,
                                          Random& random, unsigned threads) {
  const bool for_depth = std::ranges::count(is_late, true) > 0;
  std::optional<Aig> whole;
  const auto attempt = [&](const GroupCone& cone, WorkMeter& own, Random& dice) -> GroupHarvest {
    auto [graph, gives_hope] = rebuild_cone(cone.network, for_depth, forms, own, dice);
    if (!graph) return gives_hope ? [] {} : GroupHarvest{};
    return [&whole, &network, &cone, rebuilt = std::move(*graph)] {
      replace_outputs(whole ? *whole : whole.emplace(network.to_graph()), cone, rebuilt);
    };
  };
  attempt_sink_groups(network, for_depth ? is_late : std::vector(is_late.size(), true),
                      {.least_sources = least_group_sources,
                       .patience = meter.left() / patience_divisor,
                       .threads = threads},
                      meter, random.next64(), attempt);
  return whole;
}

}  // namespace dualmap
