// The driver: a list of routes, each of which hands one candidate to the keeper.
//
//     graph -> fastest cover -> deadlines -> cover passes -> LutNetwork -> network passes
//
// Each kind of route runs for the least depth and, under a looser goal, again for that, so that a
// looser goal cannot end worse.
#include "flow/flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "base/parallel.hpp"
#include "flow/idle_options.hpp"
#include "flow/keeper.hpp"
#include "flow/late_memories.hpp"
#include "flow/picks.hpp"
#include "flow/run_search.hpp"
#include "match/lut6_2/lut6_2_pairs.hpp"
#include "network/by_lut_size.hpp"
#include "network/network_builder.hpp"
#include "target/route_throughs.hpp"
#include "timing/network_timing.hpp"
#include "timing/pin_timing.hpp"

namespace dualmap {
namespace {

class Flow {
 public:
  Flow(const Plan& plan, const Observer& observer, Recorder& recorder, Searches& searches,
       bool ends_run = true)
      : plan_(plan),
        plain_plan_(plan.on_threads(plan.threads - unsigned{plan.params.optimize})),
        first_plan_(plan.drafts_plain_mapping() ? plain_plan_.for_draft() : plain_plan_),
        hurried_plan_(searches.hurry(plan)),
        plan_over_choices_(hurried_plan_.over_choices()),
        observer_(observer),
        recorder_(recorder),
        keeper_(plan),
        searches_(searches),
        ends_run_(ends_run) {}

  Candidate run() && {
    const std::vector<Route> routes = list_routes();
    double total = 0;
    for (const Route& route : routes) total += route.weight;
    for (const Route& route : routes) {
      const Recorder::Stage stage(recorder_, route.weight / total);
      if (route.can_lapse && is_out_of_time()) continue;
      if (std::optional<Candidate> candidate = (this->*route.run)(route.aim))
        keeper_.offer(std::move(*candidate), route.aim);
    }
    return std::move(keeper_).take();
  }

 private:
  struct Route {
    std::optional<Candidate> (Flow::*run)(Aim) = nullptr;
    Aim aim = least_depth;
    bool applies = true;
    double weight = 1;       ///< In the progress bar.
    bool can_lapse = false;  ///< At the time limit.
  };

  [[nodiscard]] bool is_out_of_time() const {
    return hurried_plan_.should_stop && hurried_plan_.should_stop();
  }

  [[nodiscard]] std::vector<Route> list_routes() const {
    const bool optimizes = plan_.params.optimize;
    // The greatest effort spends all its budget on the goal that was asked for.
    const bool searches_both = plan_.searches() && plan_.params.effort != Effort::max;
    const double search_weight = plan_.preset.optimize.search_weight;
    const bool starts_lower = plan_.searches() && plan_.preset.optimize.lower_effort &&
                              (searches_both || !plan_.is_loose());
    const bool has_rival = starts_lower && searches_both;
    const bool drafts = plan_.drafts_plain_mapping();
    // The user who limits the search expects the run to end with it.
    const bool is_limited = plan_.params.budget || plan_.params.time_limit;
    std::vector<Route> routes = {
        {.run = &Flow::map_plain_graph},
        {.run = &Flow::keep_given_luts, .weight = 0},
        {.run = &Flow::prepare_full_plain,
         .applies = drafts && (is_limited || plan_.is_loose()),
         .can_lapse = true},
        {.run = &Flow::map_plain_graph, .aim = looser_goal, .can_lapse = true},
        {.run = &Flow::map_over_choices, .applies = optimizes, .can_lapse = true},
        {.run = &Flow::map_over_choices,
         .aim = looser_goal,
         .applies = optimizes,
         .can_lapse = true},
        {.run = &Flow::start_at_lower_effort,
         .applies = starts_lower,
         .weight = OptimizePreset().search_weight},
        {.run = &Flow::search_as_usual,
         .applies = has_rival || (plan_.is_loose() && searches_both),
         .weight = search_weight},
        {.run = &Flow::compete_with_lower_effort, .applies = has_rival},
        {.run = &Flow::search,
         .applies = plan_.searches() && !plan_.is_loose() && (!has_rival || plan_.params.budget),
         .weight = search_weight},
        {.run = &Flow::offer_full_plain, .applies = drafts, .weight = 0},
        {.run = &Flow::search,
         .aim = looser_goal,
         .applies = plan_.searches(),
         .weight = search_weight}};
    std::erase_if(routes,
                  [&](const Route& route) { return !route.applies || route.aim > plan_.aim(); });
    return routes;
  }

  std::optional<Candidate> map_plain_graph(Aim aim) {
    if (aim != least_depth) return complete_pick(aim);
    Version plain = plain_version(plan_);
    if (!plan_.params.optimize) return map_version(std::move(plain), first_plan_);
    std::optional<Candidate> candidate;
    std::vector<std::string> warnings;
    Observer collector;
    collector.warning = [&](const std::string& message) { warnings.push_back(message); };
    const auto run_script = [this](Restructurer& graph, std::span<const Step> script) {
      for (const Step& step : script) {
        if (!is_out_of_time()) graph.run({&step, 1});
      }
    };
    run_beside(
        plan_.threads, [&] { candidate = map_version(plain, first_plan_); },
        [&] { with_choices_ = subjects_with_choices(plain, plan_, collector, run_script); });
    recorder_.end_phase("optimize");
    if (observer_.warning) std::ranges::for_each(warnings, observer_.warning);
    return candidate;
  }

  std::optional<Candidate> map_version(Version plain, const Plan& plan) {
    Subject subject = plain_subject(std::move(plain), plan_);
    recorder_.end_phase("balance");
    picks_ = pick_plain_graph(std::move(subject), plan, recorder_);
    return complete_pick(least_depth);
  }

  /// Under a looser goal it competes at once.
  std::optional<Candidate> prepare_full_plain(Aim /*aim*/) {
    full_plain_ = map_version(plain_version(plan_), hurried_plan_);
    if (full_plain_ && plan_.is_loose()) keeper_.offer(*full_plain_, looser_goal);
    return {};
  }

  /// The draft has the same depth, and a shallower result need not also be smaller.
  std::optional<Candidate> offer_full_plain(Aim aim) {
    if (keeper_.leader(least_depth).free_delay < keeper_.plain_delay()) return {};
    if (!full_plain_ && !is_out_of_time()) prepare_full_plain(aim);
    return std::exchange(full_plain_, std::nullopt);
  }

  [[nodiscard]] bool is_ahead_of_lower_effort() const {
    return plan_.scale.due_ticks(keeper_.leader(least_depth).free_delay) <
           least_searched_time(plan_.at_lower_effort(), keeper_.plain_delay());
  }

  /// So that more effort never ends with more sites at one depth. The search goes on from there.
  std::optional<Candidate> start_at_lower_effort(Aim /*aim*/) {
    return is_ahead_of_lower_effort() ? std::nullopt : map_at_lower_effort();
  }

  /// Only collapsing could take it to this depth, so it runs last, and only where it is quick.
  std::optional<Candidate> compete_with_lower_effort(Aim /*aim*/) {
    const std::size_t luts = keeper_.leader(least_depth).network.luts.size();
    return luts > plan_.preset.optimize.quick_rival_luts ? std::nullopt : map_at_lower_effort();
  }

  std::optional<Candidate> map_at_lower_effort() {
    if (std::exchange(has_run_lower_effort_, true) || searches_.is_over(plan_)) return {};
    const Plan lower = plan_.at_lower_effort();
    const Observer silent;
    const std::uint64_t spent = searches_.spent();
    Candidate rival = Flow(lower, silent, recorder_, searches_, false).run();
    // Else the budget that is reported would not repeat the run.
    if (searches_.spent() == spent) return {};
    rival.is_from_lower_effort = true;
    return rival;
  }

  std::optional<Candidate> keep_given_luts(Aim /*aim*/) {
    const std::optional<GivenGates>& gates = plan_.circuit.given_gates;
    if (!gates || gates->widest > std::max(plan_.lut_size(), truth_variables)) return {};
    Candidate given(build_own_luts(plan_.circuit).value(), {}, plan_);  // Boxes can only slow it.
    const auto is_too_wide = [&](const Lut& lut) { return lut.inputs.size() > plan_.lut_size(); };
    if (std::ranges::any_of(given.network.luts, is_too_wide) ||
        !keeper_.may_take(given.network.luts.size(), given.free_delay))
      return {};
    given = Candidate::finish(std::move(given.network), 0, plan_.for_exact_pairing(), recorder_);
    given.is_given = true;
    if (plan_.params.prove) given.trail.emplace_back();
    return given;
  }

  std::optional<Candidate> map_over_choices(Aim aim) {
    if (aim == least_depth) {
      picks_ = pick_among_choices(std::move(with_choices_), keeper_.plain_delay(),
                                  keeper_.hold_delay(), plan_over_choices_, recorder_);
    }
    return complete_pick(aim);
  }

  std::optional<Candidate> search_as_usual(Aim /*aim*/) {
    return searches_.run(plan_.for_least_depth(), keeper_, false);
  }

  std::optional<Candidate> search(Aim /*aim*/) { return searches_.run(plan_, keeper_, ends_run_); }

  std::optional<Candidate> complete_pick(Aim aim) {
    keeper_.note_delay(picks_.least_delay);
    std::optional<Pick> pick = std::exchange(picks_.by_aim[aim], std::nullopt);
    if (!pick) return {};
    std::vector<LateSink> late = pick->start.least().late();
    Leg leg{.derivation = pick->start.derivation()};
    Candidate candidate(std::move(pick->start).complete(pick->deadlines, recorder_),
                        std::move(late), plan_);
    if (plan_.params.prove) candidate.trail.push_back(std::move(leg));
    return candidate;
  }

  const Plan& plan_;
  const Plan plain_plan_;  // It leaves a thread to restructuring.
  const Plan first_plan_;
  const Plan hurried_plan_;  // For all but the first mapping, which gives the least result.
  const Plan plan_over_choices_;
  const Observer& observer_;
  Recorder& recorder_;
  Keeper keeper_;
  Searches& searches_;
  bool ends_run_;
  bool has_run_lower_effort_ = false;
  std::optional<Candidate> full_plain_;
  std::vector<Subject> with_choices_;
  Picks picks_;  // The route for the least depth leaves a pick for the next.
};

void warn_of_late_outputs(const Circuit& circuit, const std::vector<LateSink>& late,
                          const Observer& observer) {
  if (late.empty() || !observer.warning) return;
  const std::size_t output = late.front().sink;
  observer.warning(
      fmt::format("output '{}' is required at {:.10g}, but the earliest time found is {:.10g}{}",
                  circuit.names[circuit.output_names[output]],
                  circuit.output_required[output].value_or(0), late.front().arrival,
                  late.size() > 1 ? fmt::format("; {} outputs are late in all", late.size()) : ""));
}

void describe(const Candidate& best, const Plan& plan, MapStats& stats) {
  SiteCount count;
  for (const Lut& lut : best.network.luts) {
    if (lut.is_buffer()) continue;
    ++count.luts;
    ++luts_of_size(stats, lut.inputs.size());
    count.pins += lut.inputs.size();
    count.pairs +=
        std::size_t{lut.partner != no_partner && !best.network.luts[lut.partner].is_buffer()};
  }
  count.pairs /= 2;
  stats.luts = count.luts;
  stats.pairs = count.pairs;
  stats.sites = count.luts - count.pairs;
  stats.edges = count.pins;
  const PlacerWork work =
      count_placer_work(plan.circuit, best.network, plan.uses, plan.target.rule);
  stats.route_throughs = work.route_throughs;
  stats.placer_pairs = work.pairs;
  if (plan.given_arch.slice)
    stats.least_slices = plan.control_sets.count_least_slices(stats.sites + stats.route_throughs);
  stats.depth = count_depth(best.network);
  stats.delay = best.delay;
  stats.cost = plan.target.costs.reported_cost(count);
  stats.architecture = plan.given_arch;
}

}  // namespace

MappedCircuit map_circuit(const Circuit& circuit, const Architecture& arch, const MapParams& params,
                          const Observer& observer) {
  const Plan plan(circuit, arch, params, preset_for(params.method, params.effort));
  const std::optional<Plan> advanced = advance_memories(plan);
  return map_by_plan(advanced ? *advanced : plan, observer);
}

MappedCircuit map_by_plan(const Plan& plan, const Observer& observer) {
  if (plan.params.lut6_2 && plan.makes_pairs) require_lut6_2_sites(plan.arch);
  if (observer.warning) {
    for (const std::string& message : describe_idle_options(plan)) observer.warning(message);
  }
  MappedCircuit result;
  result.stats.params = plan.params;
  Recorder recorder(result.stats, observer);
  Searches searches(recorder, observer, result.stats);
  Candidate best = Flow(plan, observer, recorder, searches).run();
  warn_of_late_outputs(plan.circuit, best.late, observer);
  if (has_pin_delays(plan.given_arch)) order_pins(plan.circuit, best.network, plan.given_arch);
  if (has_pin_delays(plan.given_arch) || plan.given_arch.slice) {
    best.delay =
        latest_arrival(best.network, arrival_times(plan.circuit, best.network, plan.given_arch));
  }
  describe(best, plan, result.stats);
  recorder.progress(1);
  recorder.end_round("final", {.luts = result.stats.luts, .pairs = result.stats.pairs},
                     result.stats.depth);
  result.netlist = std::move(best.network);
  result.trail = std::move(best.trail);
  result.late = std::move(best.late);
  return result;
}

}  // namespace dualmap
