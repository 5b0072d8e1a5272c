#include "rewire/rewire.hpp"

#include "catch.hpp"
#include "mapping_checks.hpp"
#include "network/make_function.hpp"
#include "random_network.hpp"
#include "search/partition.hpp"

namespace dualmap::testing {
namespace {

std::size_t count_sites(const LutNetwork& network) {
  return network.count().luts - network.count().pairs;
}

RewireParams brief(std::uint64_t seed, unsigned lut_size = truth_variables) {
  return {.work = 3 * milliseconds,
          .first_heat = 80,
          .last_heat = 10,
          .lut_size = lut_size,
          .seed = seed};
}

/// One sink, the last LUT, due at `deadline`. Signals 2 and up are the sources.
TimedNetwork make_chain(std::uint32_t sources, const std::vector<Lut>& luts, Time deadline) {
  TimedNetwork logic{{sources, luts, {}}, {std::vector<Time>(sources), {deadline}}};
  logic.network.sinks.push_back(logic.network.num_signals() - 1);
  return logic;
}

constexpr auto x = variable_truth;

}  // namespace

TEST_CASE("rewiring keeps the function, the deadlines and the size of LUTs", "[property]") {
  std::size_t before = 0;
  std::size_t after = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Architecture arch = dice.one_in(2) ? Architecture{} : make_random_architecture(dice);
    // Beyond 14 inputs the solver decides.
    const unsigned inputs = dice.one_in(3) ? dice.between(2, 11) : dice.between(15, 40);
    TimedNetwork logic = draw_network(dice, inputs, dice.between(5, 150), arch);
    const Aig design = logic.network.to_graph();
    RewireParams params = brief(seed, arch.k_single);
    const LutNetwork result = rewire(logic, Target(arch), params).network;
    params.vector_instructions = false;
    REQUIRE(identical(result, rewire(logic, Target(arch), params).network));
    REQUIRE(proves_equal(design, result));
    for (const Lut& lut : result.luts) REQUIRE(lut.inputs.size() <= arch.k_single);
    before += count_sites(logic.network);
    after += count_sites(result);
    logic.network = result;
    REQUIRE(logic.lateness({}).sum == 0);
  }
  CHECK(after < before * 19 / 20);
}

TEST_CASE("rewiring uses what no output can see") {
  // y = a & n, where n = (a & b & c & d & e & f) | (~a & g): under a, the LUT for g is idle.
  const Truth all = x[0] & x[1] & x[2] & x[3] & x[4] & x[5];
  const TimedNetwork logic = make_chain(
      7,
      {{{{2, 3, 4, 5, 6, 7}}, all}, {{{2, 8, 9}}, x[2] | (~x[0] & x[1])}, {{{2, 10}}, x[0] & x[1]}},
      3);
  const LutNetwork result = rewire(logic, Target(), brief(1)).network;
  CHECK(result.luts.size() == 1);
  CHECK(proves_equal(logic.network.to_graph(), result));
}

TEST_CASE("rewiring shortens a late carry chain") {
  std::vector<Lut> luts;
  constexpr std::uint32_t bits = 16;
  for (Signal bit = 0, carry = 2; bit < bits; carry = 3 + 2 * bits + bit++) {
    const Truth majority = (x[0] & x[1]) | (x[2] & (x[0] | x[1]));
    luts.emplace_back(make_function(majority, {{3 + 2 * bit, 4 + 2 * bit, carry}}));
  }
  TimedNetwork logic = make_chain(2 * bits + 1, luts, 4);
  const Aig design = logic.network.to_graph();
  for (std::uint64_t round = 0; round < 8; ++round)
    logic.network = rewire(logic, Target(), brief(round)).network;
  CHECK(logic.lateness({}).sum == 0);
  CHECK(proves_equal(design, logic.network));
}

TEST_CASE("parts that are rewired apart still fit together", "[property]") {
  for (std::uint32_t seed = 100; seed < 130; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Random random(seed);
    const unsigned inputs = dice.between(4, 30);
    TimedNetwork logic = draw_network(dice, inputs, dice.between(50, 400));
    const Aig design = logic.network.to_graph();
    const bool by_nets = dice.one_in(2);
    const Groups groups = by_nets
                              ? group_by_nets(logic.network, dice.between(3, 20), random)
                              : group_by_cones(logic.network, {dice.between(6, 16), 2, 30}, random);
    Partition parts(logic, groups, {}, random);
    std::size_t luts = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      REQUIRE(parts[i].lateness({}).sum == 0);
      REQUIRE((!by_nets || parts.divided_pairs(i) == 0));
      luts += parts[i].network.luts.size();
      RewireParams params = brief(i);
      params.work /= 6;
      parts[i].network = rewire(parts[i], Target(), params).network;
    }
    REQUIRE((!by_nets || luts == logic.network.luts.size()));
    logic.network = parts.join();
    REQUIRE(proves_equal(design, logic.network));
    REQUIRE(logic.lateness({}).sum == 0);
  }
}

}  // namespace dualmap::testing
