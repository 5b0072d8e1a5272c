// What the manual promises between options, each over a random mix of all the others.
#include <cstdint>
#include <string>
#include <vector>

#include "catch.hpp"
#include "check/check_netlist.hpp"
#include "dualmap/error.hpp"
#include "flow/plan.hpp"
#include "mapping_checks.hpp"
#include "random_params.hpp"

namespace dualmap::testing {
namespace {

struct Trial {
  explicit Trial(std::uint32_t seed)
      : dice(seed),
        circuit(draw_circuit(dice)),
        arch(dice.one_in(3) ? Architecture{} : make_random_architecture(dice)),
        params(draw_params(dice, arch)) {}

  [[nodiscard]] MappedCircuit map(const MapParams& with, const Observer& observer = {}) const {
    MappedCircuit mapped = map_circuit(circuit, arch, with, observer);
    require_sound_mapping(mapped, circuit, arch, with);
    check_netlist(circuit, mapped.netlist, arch, mapped.stats);
    if (with.prove) prove_netlist(circuit, mapped.netlist, mapped.trail, 2);
    if (with.depth) REQUIRE(mapped.stats.depth <= *with.depth);
    if (with.delay) REQUIRE(static_cast<double>(mapped.stats.depth) <= *with.delay);
    return mapped;
  }

  /// Half of the time with more depth allowed.
  MapParams any_params() {
    return dice.one_in(2) ? params : loosen(dice, params, depth_of(map(params)));
  }

  static unsigned depth_of(const MappedCircuit& mapped) {
    return static_cast<unsigned>(mapped.stats.depth);
  }

  Dice dice;
  Circuit circuit;
  Architecture arch;
  MapParams params;
};

template <typename Test>
void for_each_trial(std::uint32_t first_seed, std::uint32_t count, Test test) {
  for (std::uint32_t seed = first_seed; seed < first_seed + count; ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    test(trial);
  }
}

}  // namespace

TEST_CASE("a looser limit never gives more sites than the default", "[property]") {
  unsigned gains = 0;
  for_each_trial(1000, 150, [&](Trial& trial) {
    if (trial.params.budget) trial.params.effort = Effort::standard;
    trial.params.budget.reset();
    const MappedCircuit tight = trial.map(trial.params);
    const MapParams params = loosen(trial.dice, trial.params, Trial::depth_of(tight));
    const MapStats loose = trial.map(params).stats;
    REQUIRE(loose.sites <= tight.stats.sites);
    if (params.relax > 0 && !params.optimize) {
      REQUIRE(static_cast<double>(loose.depth) <=
              Trial::depth_of(tight) * (1 + params.relax / 100));
    }
    gains += unsigned{loose.sites < tight.stats.sites};
  });
  CHECK(gains > 0);
}

TEST_CASE("optimize is never worse, and meets any limit that is met without it", "[property]") {
  for_each_trial(2000, 100, [](Trial& trial) {
    trial.params = without_optimize(trial.params);
    MapParams params = trial.any_params();
    const MapStats plain = trial.map(params).stats;
    params.optimize = true;
    if (params.method != Method::paper && params.effort != Effort::fast) params.budget = 8;
    const MapStats optimized = trial.map(params).stats;
    if (params.goal == Goal::area || params.relax > 0 || params.depth || params.delay) {
      REQUIRE(optimized.sites <= plain.sites);
    } else {
      REQUIRE(optimized.depth <= plain.depth);
      REQUIRE((optimized.depth < plain.depth || optimized.sites <= plain.sites));
    }
  });
}

TEST_CASE("the least depth that an error names can be met", "[property]") {
  unsigned refusals = 0;
  for_each_trial(3000, 60, [&](Trial& trial) {
    trial.params.depth = 0;
    // What a search finds depends on what it aims at.
    if (trial.params.budget) trial.params.budget = 0;
    try {
      const MapStats wires = trial.map(trial.params).stats;
      REQUIRE(wires.luts == 0);
    } catch (const Error& error) {
      const std::string message = error.what();
      REQUIRE(message.starts_with("depth 0 cannot be met: the least depth found is "));
      const auto least = static_cast<unsigned>(std::stoul(message.substr(message.rfind(' '))));
      trial.params.depth = least;
      REQUIRE(trial.map(trial.params).stats.depth == least);
      ++refusals;
    }
  });
  CHECK(refusals > 40);
}

TEST_CASE("the reported parameters repeat a run, on any threads and instructions", "[property]") {
  for_each_trial(4000, 100, [](Trial& trial) {
    const MappedCircuit first = trial.map(trial.any_params());
    MapParams again = first.stats.params;
    again.threads = again.threads.value_or(0) % 3 + 1;
    again.vector_instructions = !again.vector_instructions;
    again.prove = !again.prove;
    REQUIRE(identical(first.netlist, trial.map(again).netlist));
  });
}

TEST_CASE("an option that is said to have no effect has none", "[property]") {
  std::size_t notices = 0;
  for_each_trial(5000, 100, [&](Trial& trial) {
    const MapParams usual;
    MapParams reset = trial.params;
    Observer observer;
    observer.warning = [&](const std::string& message) {
      const auto names = [&](const char* option) { return message.starts_with(option); };
      if (names("--seed ")) reset.seed = usual.seed;
      if (names("--lut6-2 ")) reset.lut6_2 = usual.lut6_2;
      if (names("--bucket-limit ")) reset.bucket_limit.reset();
      if (names("--candidate-limit ")) reset.candidate_limit.reset();
      if (names("--pair-limit ")) reset.pair_limit.reset();
      if (names("--weight-area ")) reset.weights.area = usual.weights.area;
      if (names("--weight-shared ")) reset.weights.shared = usual.weights.shared;
      if (names("--weight-delay ")) reset.weights.delay = usual.weights.delay;
      if (names("--weight-inputs ")) reset.weights.inputs = usual.weights.inputs;
      if (names("--weight-nodes ")) reset.weights.nodes = usual.weights.nodes;
      ++notices;
    };
    const LutNetwork warned = trial.map(trial.params, observer).netlist;
    observer.warning = [](const std::string& message) { FAIL(message); };
    REQUIRE(identical(warned, trial.map(reset, observer).netlist));
  });
  CHECK(notices > 100);
}

TEST_CASE("post-pack and lut6_2 change only the pairs of a single mapping", "[property]") {
  for_each_trial(6000, 60, [](Trial& trial) {
    MapParams params = without_optimize(trial.params);
    params.lut6_2 = false;
    const auto require_same_luts = [&](const MapParams& other) {
      const MapStats before = trial.map(params).stats;
      const MapStats after = trial.map(other).stats;
      REQUIRE(after.luts_by_size == before.luts_by_size);
      REQUIRE(after.depth == before.depth);
    };
    MapParams other = params;
    other.lut6_2 = trial.arch.k_union <= 5;
    require_same_luts(other);
    params.method = Method::single;
    other.method = Method::post_pack;
    require_same_luts(other);
  });
}

TEST_CASE("a limit that a rough delay round misses is met by a careful one", "[property]") {
  Preset rough = preset_for(Method::full, Effort::fast);
  Preset careful = rough;
  careful.cover.has_rough_delay_round = false;
  rough.cover.rough_gates = 0;
  rough.cover.rough_early_cut_steps = 1;
  unsigned missed = 0;
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = make_random_circuit(dice, 16, 300);
    MapParams params;
    const auto map_with = [&](const Preset& row) {
      return map_by_plan(Plan(circuit, {}, params, row));
    };
    const auto least = static_cast<unsigned>(map_with(careful).stats.depth);
    missed += unsigned{map_with(rough).stats.depth > least};
    params.depth = least;
    const MappedCircuit mapped = map_with(rough);
    require_sound_mapping(mapped, circuit, {}, params);
    CHECK(mapped.stats.depth <= least);
  }
  CHECK(missed > 3);
}

}  // namespace dualmap::testing
