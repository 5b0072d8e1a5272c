// The driver. A route takes one graph to one candidate:
//
//     graph -> fastest cover -> deadlines -> cover passes -> LutNetwork -> network passes
//
// There is a route for the plain graph and, with `optimize`, for the graphs with choices. Each runs
// for the least depth and, under a looser goal, again for that. The keeper picks among them
// and the input's own LUTs. With `optimize` the search then goes on from the best.
#include "flow/flow.hpp"

#include <fmt/format.h>

#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "flow/among_boxes.hpp"
#include "flow/cover_passes.hpp"
#include "flow/depth_trade.hpp"
#include "flow/idle_options.hpp"
#include "flow/keeper.hpp"
#include "flow/late_memories.hpp"
#include "flow/network_passes.hpp"
#include "flow/run_search.hpp"
#include "flow/subject.hpp"
#include "map/build_network.hpp"
#include "match/lut6_2/lut6_2_pairs.hpp"
#include "network/by_lut_size.hpp"
#include "network/network_builder.hpp"
#include "target/route_throughs.hpp"
#include "timing/network_timing.hpp"
#include "timing/pin_timing.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

/// A graph after its delay round. Copies share the graph, and the last one frees it.
struct Start {
  Start(Subject prepared, const Plan& plan, Recorder& recorder)
      : subject(std::make_shared<const Subject>(std::move(prepared))),
        cover(find_fastest_cover(subject->graph, plan, recorder)),
        least(find_least_times(cover, plan)) {}

  std::shared_ptr<const Subject> subject;
  Cover cover;
  LeastTimes least;
};

/// Where a route goes on from.
struct Choice {
  std::size_t start = 0;
  DepthOffer offer;
  double handicap = 1;  ///< A factor on its estimate.
};

/// Netlists of smaller gates have not been through a mapper.
bool is_mapped(const Circuit& circuit) {
  constexpr unsigned widest_gate = 4;
  const unsigned widest = circuit.given_gates ? circuit.given_gates->widest : 0;
  return widest > widest_gate && widest <= max_lut_size;
}

/// Of the progress bar.
double share_of_search(const Plan& plan) {
  if (!plan.searches()) return 0;
  return plan.params.effort == Effort::max ? 0.95 : 0.6;
}

class Flow {
 public:
  Flow(const Plan& plan, Recorder& recorder) : plan_(plan), recorder_(recorder), keeper_(plan) {
    if (plan.is_loose() && plan.searches() && plan.params.effort != Effort::max) {
      tight_keeper_.emplace(tight_plan_.emplace(plan.for_least_depth()));
    }
  }

  Candidate run(const Observer& observer, MapStats& stats) && {
    Searches searches(recorder_, observer, stats);
    const double search_share = share_of_search(plan_);
    {
      const Recorder::Stage stage(recorder_, 1 - search_share);
      run_routes(observer);
    }
    if (tight_plan_ && tight_keeper_) {
      const Recorder::Stage stage(recorder_, search_share / 2);
      searches.run(*tight_plan_, *tight_keeper_, false);
      keeper_.offer(std::move(*tight_keeper_).take());
    }
    if (plan_.searches()) {
      const Recorder::Stage stage(recorder_, tight_keeper_ ? search_share / 2 : search_share);
      searches.run(plan_, keeper_, true);
    }
    return std::move(keeper_).take();
  }

 private:
  /// Takes a candidate that the goal of the least depth would have made too.
  void offer_tight(Candidate candidate) {
    if (tight_keeper_) tight_keeper_->offer(candidate);
    keeper_.offer(std::move(candidate));
  }

  void run_routes(const Observer& observer) {
    Subjects subjects = prepare_subjects(plan_, observer);
    recorder_.end_phase(plan_.params.optimize ? "optimize" : "balance");
    map_plain(std::move(subjects.plain));
    if (plan_.params.optimize) map_over_choices(std::move(subjects.with_choices));
  }

  void map_plain(Subject subject) {
    std::vector<Start> starts;
    starts.push_back(start_from(std::move(subject), plan_));
    const Circuit& circuit = plan_.circuit;
    const Node limit = plan_.preset.unbalanced_gates;
    if (plan_.params.balance && limit > 0 &&
        (circuit.aig.num_ands() <= limit || is_mapped(circuit))) {
      starts.push_back(start_from(unbalanced_subject(plan_), plan_));
    }
    const auto speed = [](const Start& start) {
      return std::pair(start.least.late().size(), start.least.latest_free());
    };
    const auto fastest = speed(*std::ranges::min_element(starts, {}, speed));
    std::vector<Choice> tight;
    std::vector<Choice> loose;
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const LeastTimes& least = starts[i].least;
      const double handicap = i == 0 ? 1 : 1 + unbalanced_margin(circuit.aig.num_ands());
      if (speed(starts[i]) == fastest) tight.push_back({i, {least.deadlines()}, handicap});
      if (!plan_.is_loose() || (plan_.params.relax > 0 && speed(starts[i]) != fastest)) continue;
      if (auto due = least.loose_deadlines(plan_))
        loose.push_back({i, {std::move(*due)}, handicap});
    }
    complete_best(starts, tight, loose, plan_, [&] { offer_own_luts(); });
  }

  /// The most promising of the tight choices, and then of the loose ones.
  void complete_best(std::vector<Start>& starts, const std::vector<Choice>& tight,
                     const std::vector<Choice>& loose, const Plan& plan,
                     const std::function<void()>& between) {
    const Choice& first = most_promising(tight, starts, plan);
    const Choice* second = loose.empty() ? nullptr : &most_promising(loose, starts, plan);
    if (second != nullptr && second->start == first.start &&
        second->offer.deadlines == first.offer.deadlines)
      second = nullptr;
    offer_tight(complete(second == nullptr ? take_start(starts, first) : Start(starts[first.start]),
                         first.offer.deadlines, plan));
    between();
    if (second != nullptr)
      keeper_.offer(complete(take_start(starts, *second), second->offer.deadlines, plan));
  }

  void offer_own_luts() {
    const std::optional<LutNetwork> own = build_own_luts(plan_.circuit);
    if (!own || std::ranges::any_of(own->luts, [&](const Lut& lut) {
          return lut.inputs.size() > plan_.area_cuts.lut_size;
        })) {
      return;
    }
    const Candidate unpaired(*own, {}, plan_);  // Boxes can only make it slower.
    if (!keeper_.may_take(own->luts.size(), unpaired.free_delay)) return;
    Candidate paired = Candidate::finish(*own, 0, plan_.for_exact_pairing(), recorder_);
    if (tight_keeper_) tight_keeper_->offer_plain(paired);
    keeper_.offer_plain(std::move(paired));
  }

  void map_over_choices(std::vector<Subject> subjects) {
    const Plan plan = plan_.over_choices();
    std::vector<Start> starts;
    starts.reserve(subjects.size());
    for (Subject& subject : subjects) starts.push_back(start_from(std::move(subject), plan));

    const Time plain_due = plan.scale.due_ticks(keeper_.plain_delay());
    const std::optional<double> held = keeper_.hold_delay();
    std::vector<Choice> tight;
    std::vector<Choice> loose;
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const LeastTimes& least = starts[i].least;
      if (plan.preset.optimize.depth_script.empty()) {
        tight.push_back({i, {least.deadlines(plain_due)}});
      } else {
        for (DepthOffer& offer : list_depth_offers(least, plain_due)) {
          tight.push_back({i, std::move(offer)});
        }
      }
      if (!plan.is_loose()) continue;
      if (auto due = least.loose_deadlines(plan, held ? plan.scale.due_ticks(*held) : 0)) {
        loose.push_back({i, {std::move(*due)}});
      }
    }
    complete_best(starts, tight, loose, plan, [] {});
  }

  /// Frees the others.
  static Start take_start(std::vector<Start>& starts, const Choice& choice) {
    Start start = std::move(starts[choice.start]);
    starts.clear();
    return start;
  }

  Start start_from(Subject subject, const Plan& plan) {
    Start start(std::move(subject), plan, recorder_);
    keeper_.note_delay(plan.scale.time_of(start.least.latest()));
    return start;
  }

  /// By a quick recovery of each. Of equals, the first.
  const Choice& most_promising(const std::vector<Choice>& choices, const std::vector<Start>& starts,
                               const Plan& plan) {
    if (choices.size() == 1) return choices.front();
    std::vector<double> scores;
    for (const auto& [start, offer, handicap] : choices) {
      Cover trial = starts[start].cover;
      set_deadlines(trial, offer.deadlines, plan);
      scores.push_back(
          trade_score(handicap * estimate_area(std::move(trial), plan), offer.delay_ratio));
    }
    recorder_.end_phase("trade");
    return choices[static_cast<std::size_t>(std::ranges::min_element(scores) - scores.begin())];
  }

  Candidate complete(Start&& from, const std::vector<Time>& deadlines, const Plan& plan) {
    const int routes = (plan.params.optimize ? 2 : 1) * (plan.is_loose() ? 2 : 1);
    const Recorder::Stage stage(recorder_, 1.0 / routes);
    std::vector<LateSink> late = from.least.late();
    LutNetwork network = cover_graph(std::move(from), deadlines, plan);
    recorder_.end_phase("netlist");
    finish_network(network, deadlines, plan, recorder_);
    return {std::move(network), std::move(late), plan};
  }

  /// Uses the start up, so that its memory is free before the pairing.
  LutNetwork cover_graph(Start&& from, const std::vector<Time>& deadlines, const Plan& plan) {
    Start start = std::move(from);
    set_deadlines(start.cover, deadlines, plan);
    save_sites(start.cover, plan, recorder_);
    start.cover.release_costs();
    return build_network(start.cover, start.subject->inner_nets);
  }

  const Plan& plan_;
  Recorder& recorder_;
  Keeper keeper_;
  // A looser goal first repeats the search for the least depth, so that it cannot end worse.
  std::optional<Plan> tight_plan_;
  std::optional<Keeper> tight_keeper_;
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
  stats.route_throughs =
      count_route_throughs(plan.circuit, best.network, plan.uses, plan.target.rule);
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
  if constexpr (is_narrow) {
    if (plan.params.lut6_2 && plan.makes_pairs) require_lut6_2_sites(plan.arch);
  }
  if (observer.warning) {
    for (const std::string& message : describe_idle_options(plan)) observer.warning(message);
  }
  MappedCircuit result;
  result.stats.params = plan.params;
  Recorder recorder(result.stats, observer);
  Candidate best = Flow(plan, recorder).run(observer, result.stats);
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
  result.late = std::move(best.late);
  return result;
}

}  // namespace dualmap::inline DUALMAP_WIDTH
