#include "flow/run_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "flow/remap.hpp"
#include "timing/network_timing.hpp"

namespace dualmap {
namespace {

Time time_at_share(const TimeScale& scale, double plain_delay, double share) {
  const double plain = scale.due_ticks(plain_delay) - scale.zero;
  return std::max(scale.zero + static_cast<Time>(std::lround(plain * share)), 1);
}

void set_depth_terms(SearchGoal& goal, const Plan& plan, const Keeper& keeper) {
  const TimeScale& scale = plan.scale;
  const DepthPrice& price = plan.preset.optimize.depth_price;
  const auto score = [&](double cost, Time arrival) {
    return keeper.score(cost, scale.time_of(arrival));
  };
  goal.usual = goal.after_collapse = {least_searched_time(plan, keeper.plain_delay()), score};
  if (keeper.plain_delay() <= 0) return;

  // The keeper pays for fewer levels than this, and must still take the result.
  const double to_beat =
      keeper.score(keeper.leader(plan.aim()).cost, keeper.leader(plan.aim()).free_delay);
  goal.after_collapse = {time_at_share(scale, keeper.plain_delay(), price.collapsed_share),
                         [&, score, to_beat](double cost, Time arrival) {
                           if (score(cost, arrival) > to_beat)
                             return std::numeric_limits<double>::infinity();
                           return cost *
                                  price.factor(scale.time_of(arrival) / keeper.plain_delay(), true);
                         }};
}

SearchGoal make_goal(const Plan& plan, Keeper& keeper) {
  const TimeScale& scale = plan.scale;
  const Candidate& start = keeper.leader(plan.aim());
  SearchGoal goal;
  goal.schedule.arrivals = scale.input_arrivals;
  goal.schedule.uses = plan.uses;
  goal.has_collapsed = start.has_collapsed;
  goal.is_from_lower_effort = start.is_from_lower_effort && !plan.is_loose();
  goal.arcs = scale.arcs;
  for (BoxArc& arc : goal.arcs) arc.delay = scale.delay_ticks(arc.delay);
  const Time limit = plan.limit ? scale.due_ticks(*plan.limit) : no_deadline;
  goal.schedule.deadlines = scale.given_due;
  for (const LateSink& late : start.late)
    goal.schedule.deadlines[late.sink] = scale.due_ticks(late.arrival);
  for (Time& due : goal.schedule.deadlines) due = due == unconstrained ? due : std::min(due, limit);

  if (plan.is_loose()) {
    const std::optional<double> held = keeper.hold_delay();
    goal.free_due = held ? scale.due_ticks(*held) : limit;
    goal.usual.least_free_due = goal.after_collapse.least_free_due = goal.free_due;
  } else {
    goal.free_due = scale.due_ticks(start.free_delay);
    set_depth_terms(goal, plan, keeper);
  }
  return goal;
}

}  // namespace

Time least_searched_time(const Plan& plan, double plain_delay) {
  return time_at_share(plan.scale, plain_delay, plan.preset.optimize.depth_price.searched_share);
}

SearchBudget Searches::choose_budget(const Plan& plan, const Keeper& keeper, bool is_last) const {
  const bool is_max = plan.params.effort == Effort::max;
  const std::uint64_t given = plan.params.budget.value_or(ranges::budget.most);
  const std::uint64_t left = given - std::min(spent_, given);
  if (is_last && (plan.params.budget || (is_max && plan.params.time_limit))) {
    return [left](const SiteCount&) { return Allowance{left, left}; };
  }
  const SearchPreset& preset = plan.preset.optimize.search;
  const bool is_late = !keeper.meets_limit(plan.aim());
  const Work per_lut = preset.work_per_lut * (is_late && !is_max ? preset.factor_for_limit : 1);
  const Work bound = is_late ? preset.most_work_for_limit : preset.most_work;
  const std::size_t first = keeper.leader(plan.aim()).luts_before_search;
  return [=, &preset](const SiteCount& now) {
    const auto mean =
        static_cast<Work>(std::sqrt(static_cast<double>(first * std::min(now.luts, first))));
    const Work usual = std::min(per_lut * first, bound);
    const Work most = std::max(usual, preset.most_work_per_lut * mean);
    return Allowance{std::min(usual / budget_unit, left), std::min(most / budget_unit, left)};
  };
}

bool Searches::should_stop(const Plan& plan) {
  if (cut_short_ != SearchEnd::not_run) return true;
  if (plan.params.time_limit && since_start_.seconds() >= *plan.params.time_limit)
    cut_short_ = SearchEnd::time_limit;
  if (observer_.should_stop && observer_.should_stop()) cut_short_ = SearchEnd::stopped;
  return cut_short_ != SearchEnd::not_run;
}

Plan Searches::hurry(Plan plan) const {
  const bool is_free = !plan.limit && std::ranges::all_of(plan.scale.given_due, [](Time due) {
    return due == unconstrained;
  });
  if (const std::optional<double> seconds = plan.params.time_limit; seconds && is_free)
    plan.should_stop = [this, limit = *seconds] { return since_start_.seconds() >= limit; };
  return plan;
}

void Searches::show_best(const LutNetwork& network) const {
  if (!observer_.best) return;
  const SiteCount count = network.count();
  observer_.best({.name = "search",
                  .depth = count_depth(network),
                  .luts = count.luts,
                  .pairs = count.pairs,
                  .sites = count.luts - count.pairs,
                  .seconds = since_start_.seconds()});
}

std::optional<Candidate> Searches::run(const Plan& plan, Keeper& keeper, bool is_last) {
  const SearchBudget budget = choose_budget(plan, keeper, is_last);
  const auto listen = [&](std::string_view tactic, const LutNetwork& best, bool has_improved,
                          std::uint64_t spent) {
    recorder_.end_phase(tactic);
    if (has_improved) {
      recorder_.end_round(tactic, best.count(), count_depth(best));
      show_best(best);
    }
    recorder_.progress(std::min(
        static_cast<double>(spent) / static_cast<double>(budget(best.count()).while_gaining + 1),
        Recorder::nearly_done));
  };
  const LogicGraph source{plan.circuit.aig, plan.circuit.inner_nets};
  const SearchContext context{.preset = plan.preset.optimize.search,
                              .target = plan.annealed_target,
                              .pairing = plan.pairing,
                              .makes_pairs = plan.anneals_pairs,
                              .lut_size = plan.lut_size(),
                              .vector_instructions = plan.params.vector_instructions,
                              .threads = plan.threads,
                              .source = &source,
                              .remap = make_remapper(plan),
                              .should_stop = [&] { return should_stop(plan); }};
  const SearchGoal goal = make_goal(plan, keeper);
  const Candidate& leader = keeper.leader(plan.aim());
  show_best(leader.network);
  SearchResult result =
      search(leader.network, leader.trail, goal, budget, plan.params.seed, context, listen);
  recorder_.end_phase("search");
  spent_ += result.spent;
  stats_.params.budget = std::min(spent_, plan.params.budget.value_or(spent_));
  stats_.search_end = result.has_converged ? SearchEnd::converged : SearchEnd::budget;
  if (cut_short_ != SearchEnd::not_run) stats_.search_end = cut_short_;
  if (result.spent == 0) return {};
  Candidate found = Candidate::finish(std::move(result.network), result.free_due, plan, recorder_);
  found.trail = std::move(result.trail);
  found.luts_before_search = leader.luts_before_search;
  found.has_collapsed = result.has_collapsed;
  return found;
}

}  // namespace dualmap
