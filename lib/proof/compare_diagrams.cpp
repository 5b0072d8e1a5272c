#include "proof/compare_diagrams.hpp"

#include <algorithm>
#include <vector>

#include "bdd/collapse.hpp"
#include "bdd/sink_groups.hpp"

namespace dualmap {
namespace {

constexpr Work diagram_work_per_gate = 300 * microseconds;
constexpr Work diagram_work_per_group = 1500 * milliseconds;
constexpr Work diagram_work = 60'000 * milliseconds;
constexpr Work diagram_patience = 500 * milliseconds;
constexpr std::uint32_t most_diagram_nodes = 800'000;
/// Grouping takes 256 bytes for each node.
constexpr Node most_grouped_nodes = 400'000;

/// Each sink is 1 where the two sides of an open sink differ.
LutNetwork build_differences(const Miter& miter) {
  Aig aig = miter.graph();
  std::vector<Literal> differences;
  for (const SinkPair& pair : miter.open_sinks())
    differences.push_back(aig.add_xor(pair.design, pair.result));
  return gates_as_luts(aig, differences);
}

/// The input literals that are true on a path to 1. Empty for a diagram that is always 1.
std::vector<Literal> find_pattern(const BddManager& manager, Bdd diagram, const GroupCone& cone) {
  std::vector<Literal> pattern;
  while (diagram != literal_true) {
    const bool is_set = manager.low(diagram) == literal_false;
    pattern.push_back(invert_if(Aig::input(cone.sources[manager.top_variable(diagram)]), !is_set));
    diagram = is_set ? manager.high(diagram) : manager.low(diagram);
  }
  return pattern;
}

}  // namespace

void compare_diagrams(Miter& miter, Lookalikes& lookalikes, double patience, unsigned threads) {
  if (miter.num_nodes() > most_grouped_nodes) return;
  const auto scaled = [&](Work work) {
    return static_cast<Work>(patience * static_cast<double>(work));
  };
  const auto attempt = [&](const GroupCone& cone, WorkMeter& meter,
                           Random& random) -> GroupHarvest {
    meter.allow(
        scaled(std::min(diagram_work_per_gate * cone.network.luts.size(), diagram_work_per_group)));
    Collapsed collapsed(cone.network, most_diagram_nodes, meter, random);
    if (!collapsed.is_whole()) return {};
    for (const Bdd difference : collapsed.sinks()) {
      if (difference == literal_false) continue;
      return [&lookalikes, pattern = find_pattern(collapsed.manager(), difference, cone)] {
        lookalikes.learn(pattern);
        lookalikes.catch_up();
      };
    }
    return [&miter, &cone] {
      for (const std::uint32_t sink : cone.sinks)
        miter.merge(miter.open_sinks()[sink].design, miter.open_sinks()[sink].result);
    };
  };
  WorkMeter meter(scaled(diagram_work));
  attempt_sink_groups(build_differences(miter), std::vector(miter.open_sinks().size(), true),
                      {.patience = scaled(diagram_patience), .threads = threads}, meter, 0,
                      attempt);
}

}  // namespace dualmap
