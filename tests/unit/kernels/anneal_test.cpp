#include <algorithm>
#include <vector>

#include "catch.hpp"
#include "flow/plan.hpp"
#include "map/anneal/anneal.hpp"
#include "map/cover/pair_cover.hpp"
#include "map/cover/rounds.hpp"
#include "map/passes/cover_passes.hpp"
#include "mapping_checks.hpp"

namespace dualmap::testing {
namespace {

struct Trial {
  Circuit circuit;
  Architecture arch;
  MapParams params;
  Preset preset = preset_for(Method::full, Effort::standard);

  [[nodiscard]] Plan plan() const { return {circuit, arch, params, preset}; }
  [[nodiscard]] MappedCircuit map(const Observer& observer = {}) const {
    return map_by_plan(plan(), observer);
  }
};

Trial draw_trial(Dice& dice) {
  Trial trial;
  const unsigned num_inputs = dice.between(4, most_inputs);
  trial.circuit = make_random_circuit(dice, num_inputs, dice.between(10, 150));
  trial.arch = make_random_architecture(dice);
  MapParams& params = trial.params;
  params.sweeps = dice.between(1, 4);
  params.seed = dice.below(1000);
  params.balance = dice.one_in(2);
  if (dice.one_in(3)) params.relax = dice.below(100);
  return trial;
}

Trial draw_trial_with_tiny_windows(Dice& dice) {
  Trial trial = draw_trial(dice);
  trial.preset.cover.window_gates = dice.between(8, 64);
  return trial;
}

const RoundStats& round_named(const MapStats& stats, const std::string& name) {
  const auto round = std::ranges::find(stats.rounds, name, &RoundStats::name);
  REQUIRE(round != stats.rounds.end());
  return *round;
}

/// Of the cover, not the netlist, which adds LUTs for the outputs that need another polarity.
std::size_t count_cover_sites(const Trial& trial, bool anneals) {
  std::vector<Literal> images;
  const SubjectGraph graph = build_subject_graph(trial.circuit.aig, images);
  Plan plan = trial.plan();
  MapStats stats;
  const Observer observer;
  Recorder recorder(stats, observer);
  Cover cover(graph, {});
  run_delay_round(cover, plan.cover_job());
  cover.deadlines.assign(graph.outputs.size(), static_cast<Time>(cover.depth()));
  plan.cover.sweeps = 0;
  run_saving_passes(cover, plan.cover_job(), recorder);
  cover.update_required_times();
  pair_cover(cover, plan.target, plan.pairing);
  if (anneals) {
    CutStore store(graph.num_nodes());
    Cover scratch = cover;
    enumerate_and_choose(scratch, plan.target, store,
                         {.limits = plan.cover.area_cuts, .keep_sets = true});
    anneal_cover(cover, {plan.cover_job(), store, 6, 100, plan.params.seed, [](double) {}});
    for (const Literal sink : graph.outputs)
      REQUIRE(cover.leaf_costs[node_of(sink)].arrival <= cover.deadlines[0]);
  }
  return cover.count().luts - cover.count().pairs;
}

}  // namespace

TEST_CASE("annealing in tiny windows is correct, legal and within the depth", "[anneal]") {
  std::size_t pairs = 0;
  for (std::uint32_t seed = 4000; seed < 4200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Trial trial = draw_trial_with_tiny_windows(dice);
    const MappedCircuit mapped = trial.map();
    require_sound_mapping(mapped, trial.circuit, trial.arch, trial.params);
    // An inverted input takes a level that the cover does not count.
    const auto least = std::max<std::size_t>(round_named(mapped.stats, "delay").depth, 1);
    const auto percent = static_cast<std::size_t>(trial.params.relax);
    REQUIRE(mapped.stats.depth <= least * (100 + percent) / 100);
    pairs += round_named(mapped.stats, "refine").pairs;
  }
  CHECK(pairs > 0);
}

TEST_CASE("annealing never ends with more sites than its first cover, matched", "[anneal]") {
  std::size_t saved = 0;
  for (std::uint32_t seed = 5000; seed < 5200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Trial trial = draw_trial(dice);
    // With every legal pair a candidate, the matching is a true maximum.
    PairingParams& pairing = trial.preset.pairing;
    pairing.bucket_limit = pairing.candidate_limit = pairing.pair_limit = 1000;
    const std::size_t refined = count_cover_sites(trial, true);
    const std::size_t matched = count_cover_sites(trial, false);
    CHECK(refined <= matched);
    saved += matched - std::min(matched, refined);
  }
  CHECK(saved > 0);
}

TEST_CASE("a seed fixes annealing, with or without vector instructions", "[anneal]") {
  unsigned changed_by_seed = 0;
  for (std::uint32_t seed = 6000; seed < 6040; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Trial trial = dice.one_in(2) ? draw_trial(dice) : draw_trial_with_tiny_windows(dice);
    const LutNetwork first = trial.map().netlist;
    REQUIRE(identical(first, trial.map().netlist));
    trial.params.vector_instructions = false;
    REQUIRE(identical(first, trial.map().netlist));
    ++trial.params.seed;
    if (!identical(first, trial.map().netlist)) ++changed_by_seed;
  }
  CHECK(changed_by_seed > 0);
}

TEST_CASE("progress never falls and ends at 1", "[anneal]") {
  for (std::uint32_t seed = 7000; seed < 7040; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Trial trial = draw_trial_with_tiny_windows(dice);
    if (dice.one_in(4)) trial.params.sweeps = 0;
    std::vector<double> fractions;
    Observer observer;
    observer.progress = [&](double fraction) { fractions.push_back(fraction); };
    static_cast<void>(trial.map(observer));
    REQUIRE(fractions.size() > 1);
    REQUIRE((fractions.front() >= 0 && fractions.front() < 1));
    REQUIRE(std::ranges::is_sorted(fractions));
    REQUIRE(fractions.back() == 1);
  }
}

TEST_CASE("a larger LUT is less likely to pair, and never does above k_out", "[anneal]") {
  for (const Architecture& arch : builtin_architectures()) {
    const CostModel costs(arch);
    for (unsigned size = 2; size <= truth_variables; ++size) {
      CAPTURE(arch.name, size);
      CHECK((costs.pairing_chance(size) >= 0 && costs.pairing_chance(size) <= 1));
      CHECK((costs.pairing_chance(size) == 0) == (size > arch.k_out));
      // A LUT that fits beside any other is sure to pair, and so is every smaller one.
      if (size + arch.k_out <= arch.k_union && arch.s_min == 0) {
        CHECK(costs.pairing_chance(size) == 1);
      } else if (size > 2 && size <= arch.k_out) {
        CHECK(costs.pairing_chance(size) < costs.pairing_chance(size - 1));
      }
    }
  }
}

}  // namespace dualmap::testing
