#include "restructure/collapse/output_groups.hpp"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "bdd/sink_groups.hpp"
#include "restructure/collapse/bound_sets.hpp"
#include "restructure/collapse/case_builder.hpp"
#include "restructure/collapse/copy_logic.hpp"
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
constexpr std::size_t most_group_cubes = 1500;
constexpr Work most_work_per_group = 2500 * milliseconds;
/// Failed groups may outweigh the others by this part of the work allowed.
constexpr Work patience_divisor = 12;

/// Diagrams of this size give hope for wider groups, even if their logic is no gain.
constexpr std::size_t hopeful_nodes_per_lut = 8;

/// For finding a sparse code, and for the divisors that the groups share, of the work allowed.
constexpr Work side_divisor = 4;

struct RebuiltGroup {
  GroupCases cases;
  CaseFunctions functions;
  std::size_t gates = 0;
};

/// Each function as a sum where it has one of at most `most_cubes`, and else decomposed.
std::optional<RebuiltGroup> read_functions(Collapsed& collapsed, Aig variables, Splitting splitting,
                                           std::size_t most_cubes) {
  BddManager& manager = collapsed.manager();
  RebuiltGroup group{.cases = {}, .functions = {std::move(variables)}};
  auto& [logic, sums] = group.functions;
  std::vector<Bdd> others;
  std::vector<Sum> cubes;
  for (const Bdd function : collapsed.sinks()) {
    if (auto found = find_covers(manager, {function}, most_cubes)) {
      cubes.push_back(sums.emplace_back(std::move(found->front())).cubes);
      continue;
    }
    const auto output = static_cast<std::uint32_t>(logic.outputs().size() + others.size());
    sums.push_back({.cubes = {{Aig::input(output)}}});
    others.push_back(function);
  }
  const std::optional<Aig> rest = decompose(manager, others, splitting);
  Aig trial(manager.num_variables());
  std::ignore = build_with_shared_divisors(trial, cubes, manager.meter());
  if (!rest || manager.meter().is_exhausted()) return {};
  for (const Literal output : copy_onto_outputs(*rest, logic)) logic.add_output(output);
  group.gates = logic.num_ands() + trial.num_ands();
  return group;
}

struct GroupJob {
  const Aig& aig;
  const SparseCode& code;
  const CollapseForms& forms;
  bool for_depth = false;
};

struct GroupOutcome {
  std::optional<RebuiltGroup> rebuilt{};
  bool gives_hope = false;
};

GroupOutcome rebuild_group(const GroupJob& job, const GroupCone& cone, WorkMeter& meter,
                           Random& random) {
  const std::size_t luts = cone.network.luts.size();
  const Work allowance = std::min(work_per_lut * luts, most_work_per_group);
  meter.allow(allowance);
  Collapsed collapsed(
      build_cofactors(job.aig, job.code, cone, meter),
      nodes_per_lut * static_cast<std::uint32_t>(std::min<std::size_t>(luts + 50, 2000)), meter,
      random);
  if (!collapsed.is_whole()) return {};
  meter.allow(allowance / 2);
  GroupCases cases = list_cases(collapsed, cone.sinks.size());
  collapsed.minimize();
  meter.allow(allowance / 2);
  const Aig variables = extract_bound_sets(collapsed);
  GroupOutcome outcome{.gives_hope = collapsed.manager().size() <= hopeful_nodes_per_lut * luts};
  std::optional<RebuiltGroup>& best = outcome.rebuilt;
  const Splitting splitting =
      job.for_depth && job.forms.halves ? Splitting::in_halves : Splitting::where_disjoint;
  for (const std::size_t most_cubes :
       {std::size_t{0}, std::min(cubes_per_lut * luts, most_group_cubes)}) {
    if (!(most_cubes == 0 ? job.forms.disjoint : job.forms.two_level)) continue;
    meter.allow(allowance / 2);
    std::optional<RebuiltGroup> next = read_functions(collapsed, variables, splitting, most_cubes);
    if (next && (!best || next->gates < best->gates)) best = std::move(next);
  }
  if (best && best->gates > luts * (job.for_depth ? shallow_gates_per_lut : gates_per_lut))
    best.reset();
  if (best) best->cases = std::move(cases);
  return outcome;
}

}  // namespace

std::optional<Aig> collapse_output_groups(const LutNetwork& network, const GroupCollapse& how,
                                          WorkMeter& meter, Random& random) {
  const Work allowed = meter.left();
  Aig aig = network.to_graph();
  meter.allow(allowed / side_divisor);
  const SparseCode code = find_sparse_code(aig, meter, random);
  if (how.needs_code && code.words.empty()) return {};
  const GroupJob job{aig, code, how.forms,
                     code.words.empty() && std::ranges::count(how.is_late, true) > 0};
  CaseBuilder builder(aig, code, meter);
  const auto attempt = [&](const GroupCone& cone, WorkMeter& own, Random& dice) -> GroupHarvest {
    auto [rebuilt, gives_hope] = rebuild_group(job, cone, own, dice);
    if (!rebuilt) return gives_hope ? [] {} : GroupHarvest{};
    return [&builder, &cone, group = std::move(*rebuilt)]() mutable {
      builder.add_group(cone, std::move(group.cases), std::move(group.functions));
    };
  };
  meter.allow(allowed);
  attempt_sink_groups(network, job.for_depth ? how.is_late : std::vector(how.is_late.size(), true),
                      {.least_sources = least_group_sources,
                       .patience = allowed / patience_divisor,
                       .threads = how.threads},
                      meter, random.next64(), attempt);
  meter.allow(allowed / side_divisor);
  return std::move(builder).finish();
}

}  // namespace dualmap
