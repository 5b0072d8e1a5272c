#include "search/tactic.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "base/parallel.hpp"
#include "match/pair_network.hpp"
#include "search/improve_part.hpp"
#include "search/partition.hpp"

namespace dualmap {
namespace {

Groups divide(const LutNetwork& network, const Tactic& tactic, const PartLimits& limits,
              Random& random) {
  if (tactic.division == Division::by_nets) return group_by_nets(network, tactic.size, random);
  if (tactic.division == Division::by_cones) {
    return group_by_cones(
        network, {tactic.size, limits.least_collapsed_luts, limits.most_collapsed_luts}, random);
  }
  Groups groups(1, std::vector<Signal>(network.luts.size()));
  std::iota(groups[0].begin(), groups[0].end(), network.first_lut_signal());
  return groups;
}

/// Leaves as many as the work allows, the largest first.
void select(Groups& groups, const TimedNetwork& whole, const Tactic& tactic, const StepSize& size,
            const SearchContext& context, Random& random) {
  const Target& target = context.target;
  random.shuffle(groups);
  if (whole.lateness(target.delays).sum > 0) {
    const std::vector<Time> arrivals = whole.arrivals(target.delays);
    const std::vector<Time> required = whole.required_times(target.delays);
    std::erase_if(groups, [&](const std::vector<Signal>& group) {
      return std::ranges::none_of(group, [&](Signal lut) { return arrivals[lut] > required[lut]; });
    });
  }
  Work work = 0;
  std::size_t count = 0;
  for (; count < groups.size() && work < size.most_work; ++count) {
    work += expected_work(tactic, size.factor, groups[count].size(), context);
  }
  groups.resize(count);
  std::ranges::stable_sort(groups, std::greater{}, &std::vector<Signal>::size);
}

}  // namespace

Merit merit_of(const TimedNetwork& logic, const Target& target) {
  const Lateness late = logic.lateness(target.delays);
  return {late.worst, late.sum, target.costs.cost(logic.network.count())};
}

bool is_progress(const Merit& after, const Merit& before, const Tactic& tactic) {
  const bool has_hastened = tactic.rebuilding == Rebuilding::none && before.lateness > 0 &&
                            after.worst_lateness <= before.worst_lateness &&
                            after.lateness <= before.lateness;
  return after <= before || has_hastened;
}

StepResult take_step(const TimedNetwork& whole, const Tactic& tactic, const StepSize& size,
                     std::uint64_t seed, const SearchContext& context) {
  Random random(seed);
  const auto luts = static_cast<double>(whole.network.luts.size());
  StepResult step{
      .network = {},
      .work = context.preset.pacing.overhead_per_lut * (whole.network.num_signals() + 16)};
  if (tactic.maps_whole_graph()) {
    PartResult result =
        improve_part(whole, tactic, size.factor, random.next64(), context, context.threads);
    return {std::move(result.network), step.work + result.work, 1, std::move(result.remapped)};
  }
  Groups groups = divide(whole.network, tactic, context.preset.parts, random);
  const auto num_groups = static_cast<double>(groups.size());
  select(groups, whole, tactic, size, context, random);
  if (!groups.empty()) step.share_taken = static_cast<double>(groups.size()) / num_groups;
  Partition parts(whole, groups, context.target.delays, random);

  const bool is_small = parts.size() == 1 && expected_work(tactic, size.factor, groups[0].size(),
                                                           context) < size.most_work;
  const std::size_t tries = is_small ? context.preset.tasks : 1;
  std::vector<PartResult> results(parts.size() * tries);
  const std::uint64_t first_seed = random.next64();
  for_each_task(context.threads, results.size(), [&](std::size_t task, unsigned /*thread*/) {
    results[task] = improve_part(parts[task / tries], tactic, size.factor, first_seed + task,
                                 context, results.size() == 1 ? context.threads : 1);
  });
  for (const PartResult& result : results) step.work += result.work;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    const auto own = std::span(results).subspan(part * tries, tries);
    PartResult& best = *std::ranges::min_element(own, {}, &PartResult::merit);
    best.merit.cost += context.preset.parts.lost_pair_share * context.target.costs.pair_saving() *
                       static_cast<double>(parts.divided_pairs(part));
    if (is_progress(best.merit, merit_of(parts[part], context.target), tactic))
      parts[part].network = std::move(best.network);
    step.coverage += static_cast<double>(groups[part].size()) / luts;
  }
  TimedNetwork joined{parts.join(), whole.schedule};
  pair_again(joined, context);
  step.network = std::move(joined.network);
  return step;
}

}  // namespace dualmap
