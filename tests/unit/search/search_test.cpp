// The search and the input's own LUTs, through the whole flow.
#include <atomic>
#include <sstream>

#include "catch.hpp"
#include "dualmap/dualmap.hpp"
#include "flow/plan.hpp"
#include "io/blif/write_blif.hpp"
#include "io/read_circuit.hpp"
#include "mapping_checks.hpp"
#include "network/network_builder.hpp"
#include "random_network.hpp"
#include "random_params.hpp"
#include "search/scheduler.hpp"

namespace dualmap::testing {
namespace {

MapParams max_effort() {
  MapParams params;
  params.effort = Effort::max;
  params.threads = 2;
  return params;
}

}  // namespace

TEST_CASE("a search that is stopped anywhere is repeated by its budget", "[property]") {
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = make_random_circuit(dice, most_inputs, 60);
    MapParams params = max_effort();
    params.effort = std::array{Effort::standard, Effort::high, Effort::max}[seed % 3];
    params.optimize = true;
    params.goal = seed % 2 == 0 ? Goal::area : Goal::depth;
    params.budget = 100'000;
    std::atomic<int> polls_left = static_cast<int>(dice.below(150));
    Observer observer;
    observer.should_stop = [&] { return --polls_left < 0; };
    const MappedCircuit stopped = map_circuit(circuit, {}, params, observer);
    require_sound_mapping(stopped, circuit, {}, params);
    REQUIRE(stopped.stats.search_end == SearchEnd::stopped);

    MapParams again = stopped.stats.params;
    again.threads = 1;
    const MappedCircuit repeated = map_circuit(circuit, {}, again);
    REQUIRE(identical(stopped.netlist, repeated.netlist));
    REQUIRE(repeated.stats.search_end == SearchEnd::budget);
  }
}

TEST_CASE("high effort is no larger at equal depth than default effort, and its budget repeats it",
          "[property]") {
  for (std::uint32_t seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = make_random_circuit(dice, most_inputs, 50);
    MapParams params;
    params.optimize = true;
    const MapStats usual = map_circuit(circuit, {}, params).stats;
    params.effort = Effort::high;
    const MappedCircuit high = map_circuit(circuit, {}, params);
    require_sound_mapping(high, circuit, {}, params);
    REQUIRE((high.stats.depth != usual.depth || high.stats.sites <= usual.sites));
    REQUIRE(identical(high.netlist, map_circuit(circuit, {}, high.stats.params).netlist));
  }
}

TEST_CASE("the greatest effort goes on from the result of high effort", "[property]") {
  for (std::uint32_t seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = make_random_circuit(dice, most_inputs, 50);
    MapParams params = max_effort();
    params.effort = Effort::high;
    params.optimize = true;
    const MapStats high = map_circuit(circuit, {}, params).stats;
    params.effort = Effort::max;
    params.budget = high.params.budget.value_or(0) + 1;
    const MappedCircuit most = map_circuit(circuit, {}, params);
    require_sound_mapping(most, circuit, {}, params);
    REQUIRE((most.stats.depth != high.depth || most.stats.sites <= high.sites));
  }
}

TEST_CASE("a time limit that has passed still gives a sound netlist, at any effort and goal") {
  Dice dice(3);
  const Circuit circuit = make_random_circuit(dice, most_inputs, 80);
  for (const Effort effort : {Effort::standard, Effort::high, Effort::max}) {
    for (const Goal goal : {Goal::depth, Goal::area}) {
      MapParams params;
      params.effort = effort;
      params.goal = goal;
      params.optimize = true;
      params.time_limit = 0;
      const MappedCircuit mapped = map_circuit(circuit, {}, params);
      require_sound_mapping(mapped, circuit, {}, params);
      CHECK(mapped.stats.search_end == SearchEnd::time_limit);
    }
  }
}

TEST_CASE("more budget never gives more sites, and the observer sees the best") {
  Dice dice(7);
  const Circuit circuit = make_random_circuit(dice, most_inputs, 150);
  MapParams params = max_effort();
  params.goal = Goal::area;
  std::size_t shown = 0;
  Observer observer;
  observer.best = [&](const RoundStats& best) { shown = best.sites; };
  std::vector<std::size_t> sites;
  for (const std::uint64_t budget : {0U, 30U, 120U}) {
    params.budget = budget;
    const MapStats stats = map_circuit(circuit, {}, params, observer).stats;
    CHECK(stats.params.optimize);
    CHECK(shown == stats.sites);
    sites.push_back(stats.sites);
  }
  CHECK(std::ranges::is_sorted(sites, std::greater{}));
  CHECK(sites.back() < sites.front());
}

TEST_CASE("a budget or time limit without a search is refused") {
  Dice dice(8);
  const Circuit circuit = make_random_circuit(dice, 4, 10);
  MapParams params;
  params.budget = 5;
  CHECK_THROWS_WITH(map_circuit(circuit, {}, params), contains_text("--budget needs a search"));
  params = max_effort();
  params.time_limit = -1;
  CHECK_THROWS_WITH(map_circuit(circuit, {}, params), contains_text("time_limit is -1"));
}

TEST_CASE("the scheduler gives most work to the tactic that gains, and some to the other") {
  const std::array tactics = {Tactic{.name = "idle"}, Tactic{.name = "useful"}};
  Scheduler scheduler(tactics, {}, 0);
  std::array<unsigned, 2> turns{};
  for (unsigned turn = 0; turn < 100; ++turn) {
    const std::size_t next = scheduler.next([](std::size_t) { return true; });
    ++turns[next];
    scheduler.record(next, next == 1 ? 0.01 : 0, {{}, milliseconds, 1}, true);
  }
  CHECK((turns[0] >= 5 && turns[0] <= 20));
  CHECK(scheduler.factor(0) > 1);
  CHECK(scheduler.factor(1) == 1);
}

TEST_CASE("no turn goes to a step over a network that is too large for the budget") {
  Dice dice(7);
  const Circuit circuit = make_random_circuit(dice, most_inputs, 150);
  const std::array tactics = {
      Tactic{.name = "whole", .work_per_lut = microseconds},
      Tactic{
          .name = "parts", .division = Division::by_nets, .size = 8, .work_per_lut = microseconds}};
  MapParams params = max_effort();
  params.goal = Goal::area;
  params.budget = 10;
  Preset preset = preset_for(Method::full, Effort::max);
  preset.optimize.search.opening = {};
  preset.optimize.search.for_sites = tactics;
  const auto has_phase = [&](const std::string& name) {
    const MapStats stats = map_by_plan(Plan(circuit, {}, params, preset)).stats;
    return std::ranges::count(stats.phases, name, &PhaseTime::name) > 0;
  };
  CHECK(has_phase("whole"));
  preset.optimize.search.most_luts_at_once = 0;
  CHECK_FALSE(has_phase("whole"));
  CHECK(has_phase("parts"));
}

TEST_CASE("a mapped netlist never comes out deeper, or larger at equal depth", "[property]") {
  unsigned kept = 0;
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit source = draw_circuit(dice);
    const Architecture arch = dice.one_in(2) ? Architecture{} : make_random_architecture(dice);
    MapParams careful;
    careful.optimize = true;
    careful.budget = 10;
    const MappedCircuit first = map_circuit(source, arch, careful);
    std::ostringstream text;
    write_blif(source, first.netlist, text);

    const Circuit mapped = read_circuit(text.str(), "mapped");
    REQUIRE(proves_equal(mapped.aig, build_own_luts(mapped).value_or(LutNetwork{})));
    MapParams params = draw_params(dice, arch);
    params.lut_size.reset();
    params.lut6_2 = false;
    const MappedCircuit second = map_circuit(mapped, arch, params);
    require_sound_mapping(second, mapped, arch, params);
    const std::size_t own = params.method == Method::single ? first.stats.luts : first.stats.sites;
    REQUIRE(second.stats.depth <= first.stats.depth);
    REQUIRE((second.stats.depth < first.stats.depth || second.stats.sites <= own));
    kept += unsigned{second.stats.sites == own};
  }
  CHECK(kept > 10);
}

TEST_CASE("an inverter at an output stays one where that lets it pair") {
  const Design design = Design::parse(
      ".model m\n.inputs a b c d e f g h\n.outputs x y z w\n"
      ".names a b c d e f x\n111111 1\n.names x y\n0 1\n"
      ".names g h z\n11 1\n.names x a b c d g w\n010101 1\n101010 1\n.end\n");
  MapParams params;
  params.goal = Goal::area;
  CHECK(map(design, {}, params).stats().sites == 3);
}

}  // namespace dualmap::testing
