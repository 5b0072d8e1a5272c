#include "flow/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "base/parallel.hpp"
#include "dualmap/error.hpp"
#include "target/sink_uses.hpp"
#include "timing/pin_timing.hpp"

namespace dualmap {
namespace {

template <typename Number>
Number require_within(Number value, std::string_view name, Range<Number> range) {
  if (value >= range.least && value <= range.most) return value;
  throw Error(
      fmt::format("{} is {}, but must be from {} to {}", name, value, range.least, range.most));
}

unsigned settle(std::optional<unsigned>& value, std::string_view name, unsigned preset,
                Range<unsigned> range) {
  return value.emplace(require_within(value.value_or(preset), name, range));
}

void check_goal(const MapParams& params, const TimeScale& scale) {
  require_within(params.relax, "relax", ranges::relax);
  if (params.delay && !std::isfinite(*params.delay)) throw Error("delay must be a number");
  const int bounds =
      int{params.depth.has_value()} + int{params.delay.has_value()} + int{params.relax > 0};
  if (bounds + int{params.goal == Goal::area} > 1) {
    throw Error("depth, delay, relax and the area goal exclude one another");
  }
  if (params.method == Method::paper && params.effort != Effort::standard) {
    throw Error("the paper method has only the default effort");
  }
  if (params.depth && !scale.counts_levels) {
    throw Error(
        "a depth cannot be asked for where LUT delays or input arrivals are given: ask for a "
        "delay");
  }
}

void check_weights(const ScoreWeights& weights) {
  for (const double weight :
       {weights.area, weights.shared, weights.delay, weights.inputs, weights.nodes}) {
    if (!std::isfinite(weight) || weight < 0) {
      throw Error(fmt::format("a score weight is {}, but must be 0 or more", weight));
    }
  }
}

}  // namespace

std::optional<double> given_limit(const MapParams& params) {
  return params.depth ? std::optional<double>(*params.depth) : params.delay;
}

void require_search_for_limits(const MapParams& params) {
  if (!params.budget && !params.time_limit) return;
  const bool has_search =
      !preset_for(params.method, params.effort).optimize.search.for_sites.empty();
  if (has_search && (params.optimize || params.effort == Effort::max)) return;
  throw Error(
      fmt::format("{} needs a search: --effort max, or --optimize at default or high effort and "
                  "without --method paper",
                  params.budget ? "--budget" : "--time-limit"));
}

Plan::Plan(const Circuit& design, const Architecture& architecture, const MapParams& given,
           const Preset& row)
    : circuit(design),
      given_arch(architecture),
      arch(by_slowest_pins(architecture)),
      preset(row),
      params(given),
      limit(given_limit(given)),
      scale(make_time_scale(design, arch)),
      target(architecture, scale.delays),
      uses(find_sink_uses(design, architecture)),
      control_sets(architecture.slice ? ControlSets(design) : ControlSets()),
      cover(row.cover),
      pairing(row.pairing) {
  check_goal(params, scale);
  check_weights(params.weights);
  require_search_for_limits(params);
  require_within(params.budget.value_or(0), "budget", ranges::budget);
  require_within(params.time_limit.value_or(0), "time_limit", ranges::time_limit);
  params.optimize = params.optimize || params.effort == Effort::max;
  const unsigned cores = std::min(available_cores(), ranges::threads.most);
  threads = pairing.threads = settle(params.threads, "threads", cores, ranges::threads);

  const unsigned lut_size =
      settle(params.lut_size, "lut_size", arch.k_single, {ranges::lut_size.least, arch.k_single});
  const unsigned usual_cuts = cover.area_cuts.ranked_cuts;
  const unsigned cuts = settle(params.cuts, "cuts", usual_cuts, ranges::cuts);
  unsigned delay_cuts = cuts > usual_cuts ? cuts : std::min(cuts, cover.delay_cuts.ranked_cuts);
  if (!scale.counts_levels) delay_cuts = std::max(delay_cuts, preset.timed_delay_cuts);
  cover.delay_cuts = {lut_size, delay_cuts, 0};
  if (cuts > usual_cuts || !scale.counts_levels) cover.has_rough_delay_round = false;
  cover.area_cuts = {lut_size, cuts, std::min(cover.area_cuts.small_cuts, max_cuts - cuts)};
  const MergeLimits rough = cuts > usual_cuts ? cover.area_cuts : cover.rough_cuts;
  cover.rough_cuts = {lut_size, std::min(cuts, rough.ranked_cuts), rough.small_cuts};
  cover.flow_rounds = settle(params.flow_rounds, "flow_rounds", cover.flow_rounds, ranges::rounds);
  cover.exact_rounds =
      settle(params.exact_rounds, "exact_rounds", cover.exact_rounds, ranges::rounds);
  const unsigned free_sweeps =
      std::min(preset.free_sweep_gates / (design.aig.num_ands() + 1), preset.most_free_sweeps);
  cover.sweeps = settle(params.sweeps, "sweeps", cover.sweeps + free_sweeps, ranges::sweeps);

  const auto settle_limit = [](unsigned& used, std::optional<unsigned>& value, const char* name) {
    used = settle(value, name, used, ranges::pairing_limit);
  };
  settle_limit(pairing.bucket_limit, params.bucket_limit, "bucket_limit");
  settle_limit(pairing.candidate_limit, params.candidate_limit, "candidate_limit");
  settle_limit(pairing.pair_limit, params.pair_limit, "pair_limit");
  pairing.weights = params.weights;
  pairing.weights.delay /= scale.ticks_per_unit;
  makes_pairs = params.method != Method::single && target.costs.pair_saving() > 0;
  anneals_pairs = makes_pairs && params.method == Method::full;
  annealed_target = anneals_pairs ? target : Target::without_pairs(arch, target.delays);
  cover.feeds_back_pairs = makes_pairs && cover.feeds_back_pairs;
}

CoverJob Plan::cover_job() const {
  return {.settings = cover,
          .target = target,
          .annealed_target = annealed_target,
          .pairing = pairing,
          .seed = params.seed,
          .threads = threads,
          .vector_instructions = params.vector_instructions,
          .should_stop = should_stop};
}

Plan Plan::for_part(const Circuit& part, const Schedule& schedule, const Preset& row,
                    std::uint64_t seed) const {
  MapParams own;
  own.method = params.method;
  own.lut_size = params.lut_size;
  own.seed = seed;
  own.threads = 1;
  own.optimize = !row.optimize.script.empty();
  own.prove = params.prove;
  own.balance = params.balance;
  own.vector_instructions = params.vector_instructions;
  Plan plan(part, arch, own, row);
  plan.scale = scale;
  plan.scale.input_arrivals = schedule.arrivals;
  plan.scale.given_due = schedule.deadlines;
  plan.scale.arcs.clear();
  plan.uses = schedule.uses;
  plan.target = target;
  plan.annealed_target = annealed_target;
  return plan;
}

Plan Plan::on_threads(unsigned count) const {
  Plan plan = *this;
  plan.threads = plan.pairing.threads = std::max(count, 1U);
  return plan;
}

Plan Plan::for_least_depth() const {
  Plan plan = *this;
  plan.params.goal = Goal::depth;
  plan.params.relax = 0;
  plan.params.depth.reset();
  plan.params.delay.reset();
  plan.limit.reset();
  return plan;
}

Plan Plan::at_lower_effort() const {
  MapParams own = for_least_depth().params;
  own.effort = preset.optimize.lower_effort.value_or(Effort::standard);
  own.cuts = own.flow_rounds = own.exact_rounds = own.sweeps = std::nullopt;
  Plan plan(circuit, given_arch, own, preset_for(own.method, own.effort));
  plan.scale = scale;
  return plan;
}

Plan Plan::for_draft() const {
  Plan plan = for_least_depth();
  plan.cover.sweeps = std::min(cover.sweeps, preset.optimize.draft_sweeps);
  plan.cover.restart_gates = 0;
  return plan;
}

Plan Plan::for_exact_pairing() const {
  Plan plan = *this;
  plan.preset.refills_trees = false;
  plan.pairing = exact_pairing;
  plan.pairing.threads = threads;
  return plan;
}

Plan Plan::over_choices() const {
  const OptimizePreset& optimize = preset.optimize;
  Plan plan = *this;
  CoverSettings& own = plan.cover;
  own.favors_threads = false;
  own.area_cuts.ranked_cuts -= own.area_cuts.ranked_cuts * (100 - optimize.cuts_percent) / 100;
  own.area_cuts.small_cuts = own.area_cuts.small_cuts * optimize.cuts_percent / 100;
  own.rough_cuts = own.area_cuts;
  own.sweeps = (own.sweeps * optimize.sweeps_percent + 99) / 100;
  return plan;
}

}  // namespace dualmap
