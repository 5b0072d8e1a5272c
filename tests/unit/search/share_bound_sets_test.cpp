#include "rewire/share_bound_sets.hpp"

#include "catch.hpp"
#include "match/pair_network.hpp"
#include "random_network.hpp"

namespace dualmap::testing {
namespace {

/// A register that loads where two signals are both high. Each bit's LUT reads both.
TimedNetwork make_register(std::uint32_t bits, Time deadline) {
  TimedNetwork logic{{2 + 2 * bits, {}, {}},
                     {std::vector<Time>(2 + 2 * bits), std::vector<Time>(bits, deadline)}};
  const Truth load = variable_truth[0] & variable_truth[1];
  for (Signal bit = 0; bit < bits; ++bit) {
    logic.network.sinks.push_back(logic.network.num_signals());
    logic.network.luts.emplace_back(Support{{2, 3, 4 + 2 * bit, 5 + 2 * bit}},
                                    (load & variable_truth[2]) | (~load & variable_truth[3]));
  }
  return logic;
}

LutNetwork share_and_pair(const TimedNetwork& logic, const Target& target) {
  WorkMeter meter(0);
  LutNetwork result = share_bound_sets(logic, target, meter);
  pair_network(result, target, logic.scale(target.delays), logic.schedule.deadlines, {});
  return result;
}

}  // namespace

TEST_CASE("the bits of a register share their enable, if there is time and it pays") {
  const auto sites = [](std::uint32_t bits, Time deadline) {
    const TimedNetwork logic = make_register(bits, deadline);
    const LutNetwork result = share_and_pair(logic, Target(Architecture{}));
    CHECK(proves_equal(logic.network.to_graph(), result));
    return result.count().luts - result.count().pairs;
  };
  CHECK(sites(16, 2) == 9);
  CHECK(sites(16, 1) == 16);
  CHECK(sites(1, 2) == 1);
}

TEST_CASE("sharing bound sets keeps the function and the deadlines", "[property]") {
  unsigned changed = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Architecture arch = dice.one_in(2) ? Architecture{} : make_random_architecture(dice);
    const unsigned inputs = dice.between(4, 12);
    TimedNetwork logic = draw_network(dice, inputs, dice.between(20, 200), arch);
    for (Lut& lut : logic.network.luts) lut.partner = no_partner;
    const Aig design = logic.network.to_graph();
    const std::size_t pins = logic.network.count().pins;
    logic.network = share_and_pair(logic, Target(arch));
    REQUIRE(proves_equal(design, logic.network));
    REQUIRE(logic.lateness({}).sum == 0);
    changed += unsigned{logic.network.count().pins != pins};
  }
  CHECK(changed > 30);
}

}  // namespace dualmap::testing
