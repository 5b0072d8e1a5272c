#include "flow/plan.hpp"

#include <fmt/format.h>

#include <cmath>
#include <string_view>
#include <utility>

#include "base/parallel.hpp"
#include "dualmap/error.hpp"
#include "flow/param_limits.hpp"
#include "target/legality.hpp"
#include "target/pairing_chance.hpp"
#include "target/prices.hpp"

namespace dualmap {
namespace {

struct Preset {
  unsigned delay_cuts;
  unsigned cuts;
  unsigned small_cuts;
  unsigned flow_rounds;
  unsigned exact_rounds;
  unsigned sweeps;
};

Preset preset_for(const MapParams& params) {
  if (params.method == Method::paper) return {24, 24, 0, 1, 5, 0};
  switch (params.effort) {
    case Effort::fast:
      return {4, 4, 2, 1, 1, 0};
    case Effort::high:
      return {8, 12, 10, 2, 1, 240};
    default:
      return {4, 8, 5, 1, 1, 20};
  }
}

unsigned settle(std::optional<unsigned>& value, std::string_view name, unsigned preset,
                unsigned least, unsigned most) {
  const unsigned result = value.value_or(preset);
  if (result < least || result > most) {
    throw Error(fmt::format("{} is {}, but must be from {} to {}", name, result, least, most));
  }
  value = result;
  return result;
}

void check_goal(const MapParams& params) {
  if (!(params.relax >= 0 && params.relax <= max_relax)) {
    throw Error(fmt::format("relax is {}, but must be from 0 to {}", params.relax, max_relax));
  }
  if (params.delay && !std::isfinite(*params.delay)) throw Error("delay must be a number");
  const int bounds =
      int{params.depth.has_value()} + int{params.delay.has_value()} + int{params.relax > 0};
  if (bounds + int{params.goal == Goal::area} > 1) {
    throw Error("depth, delay, relax and the area goal exclude one another");
  }
  if (params.method == Method::paper && params.effort != Effort::standard) {
    throw Error("the paper method has only the default effort");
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

/// Moves most of the sweeps behind the first proposals, where they have more to choose from.
void plan_resubstitution(Plan& plan) {
  const unsigned sweeps = plan.refinement.sweeps;
  if (!plan.params.optimize || plan.params.effort == Effort::fast || sweeps == 0) return;
  const bool high = plan.params.effort == Effort::high;
  plan.refinement.sweeps = high ? (sweeps + 7) / 8 : (sweeps + 2) / 3;
  plan.resubstitution_sweeps = std::max(sweeps / 2, 1U);
  plan.resubstitution_rounds = high ? 12 : 1;
  if (high) {
    plan.proposals = {
        .window_inputs = 12, .window_nodes = 48, .new_leaves = 4, .steps = 600, .cuts = 6};
  }
  plan.proposals.lut_size = plan.area_cuts.lut_size;
  plan.proposals.threads = plan.threads;
}

}  // namespace

Plan make_plan(const Architecture& arch, const MapParams& params) {
  check_goal(params);
  check_weights(params.weights);
  const bool paper = params.method == Method::paper;
  const double saving = std::max(pair_saving(arch), 0.0);
  const bool full = params.method == Method::full && saving > 0;
  const Preset preset = preset_for(params);
  Plan plan;
  MapParams& used = plan.params = params;

  const unsigned lut_size = settle(used.lut_size, "lut_size", arch.k_single, 2, arch.k_single);
  const unsigned cuts = settle(used.cuts, "cuts", preset.cuts, 1, max_cuts);
  settle(used.flow_rounds, "flow_rounds", preset.flow_rounds, 0, max_rounds);
  settle(used.exact_rounds, "exact_rounds", preset.exact_rounds, 0, max_rounds);
  plan.threads =
      settle(used.threads, "threads", std::min(available_cores(), max_threads), 1, max_threads);
  if (params.optimize) {
    MapParams plain = params;
    plain.optimize = false;
    plan.plain = std::make_shared<Plan>(make_plan(arch, plain));
  }
  plan.delay_cuts = {lut_size, cuts > preset.cuts ? cuts : std::min(cuts, preset.delay_cuts), 0};
  plan.area_cuts = {lut_size, cuts, std::min(preset.small_cuts, max_cuts - cuts)};
  if (params.optimize && !paper && params.effort == Effort::standard) {
    // Choices bring a variety of their own, and more gates to enumerate.
    plan.area_cuts.ranked_cuts -= cuts / 4;
    plan.area_cuts.small_cuts = plan.area_cuts.small_cuts * 3 / 4;
  }
  plan.regroup_trees = params.balance && !paper;

  const PairingChances chances = full ? pairing_chances(arch) : PairingChances{};
  // A cover made for pairing has more LUTs, and pays only once the refinement has found the pairs.
  const unsigned sweeps = settle(used.sweeps, "sweeps", preset.sweeps, 0, max_sweeps);
  plan.costs = price_cuts(plan.timing.delays, sweeps > 0 ? chances : PairingChances{}, saving);
  plan.pairing = {
      .search = paper ? CandidateSearch::shared_inputs : CandidateSearch::fair,
      .matching = paper ? Matching::greedy : Matching::maximum,
      .bucket_limit = settle(used.bucket_limit, "bucket_limit", 16, 1, max_pairing_limit),
      .candidate_limit = settle(used.candidate_limit, "candidate_limit", 24, 1, max_pairing_limit),
      .pair_limit = settle(used.pair_limit, "pair_limit", 16, 1, max_pairing_limit),
      .weights = params.weights,
      .threads = plan.threads};
  plan.pair_at_end = params.method != Method::single && saving > 0;

  plan.refinement = {.sweeps = sweeps,
                     .energies = lut_energies(chances, saving),
                     .seed = params.seed,
                     .vector_instructions = params.vector_instructions};
  plan.refine_pairs = full;
  plan_resubstitution(plan);
  plan.restart_gates = params.effort == Effort::high ? 16000 : 0;
  // Between rounds, feedback locks in the pairs of an unfinished cover and costs sites. Our own
  // feedback is the refinement, which sees every pair and counts its site once.
  plan.feed_back_pairs = paper && saving > 0;
  return plan;
}

void set_timing(Plan& plan, Timing timing) {
  plan.timing = std::move(timing);
  for (unsigned size = 2; size <= max_lut_size; ++size) {
    plan.costs.delay[size] = plan.timing.delays.single[size];
  }
  // The test for early cuts is exact for levels only, so other delays need a wider search.
  if (!plan.timing.counts_levels)
    plan.delay_cuts.ranked_cuts = std::max(plan.delay_cuts.ranked_cuts, 16U);
  plan.pairing.weights.delay /= plan.timing.ticks_per_unit;
}

}  // namespace dualmap
