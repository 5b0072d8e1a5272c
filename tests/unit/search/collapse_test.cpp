#include <algorithm>
#include <numeric>

#include "catch.hpp"
#include "graph_simulation.hpp"
#include "random_network.hpp"
#include "restructure/collapse/bound_sets.hpp"
#include "restructure/collapse/copy_logic.hpp"
#include "restructure/collapse/decompose.hpp"
#include "restructure/collapse/output_groups.hpp"
#include "restructure/collapse/two_level.hpp"
#include "restructure/shorten_chains.hpp"
#include "restructure/speculate.hpp"

namespace dualmap::testing {
namespace {

constexpr Work plenty = 2000 * milliseconds;

/// a0 b0 + a1 b1 + ..., with all of a above all of b: the worst order.
Bdd build_far_products(BddManager& manager, std::uint32_t pairs) {
  Bdd sum = literal_false;
  for (std::uint32_t i = 0; i < pairs; ++i) {
    const Bdd first = manager.variable(i);
    sum = manager.disjoin(sum, manager.conjoin(first, manager.variable(pairs + i)));
  }
  return sum;
}

std::vector<std::uint32_t> in_order(std::uint32_t variables) {
  std::vector<std::uint32_t> order(variables);
  std::iota(order.begin(), order.end(), 0U);
  return order;
}

std::uint32_t count_levels(const SubjectGraph& graph) {
  return std::ranges::max(graph.count_levels());
}

}  // namespace

TEST_CASE("reordering finds the small diagram, and keeps the function") {
  WorkMeter meter(plenty);
  BddManager manager(in_order(16), 10'000, meter);
  const Bdd sum = build_far_products(manager, 8);
  manager.hold(sum);
  manager.collect_garbage();
  CHECK(manager.size() == 510);
  manager.reorder();
  CHECK(manager.size() == 16);
  CHECK(build_far_products(manager, 8) == sum);
}

TEST_CASE("a diagram that blows up stops at its limits") {
  WorkMeter meter(plenty);
  BddManager narrow(in_order(120), 5000, meter);
  CHECK(build_far_products(narrow, 60) == no_bdd);
  CHECK(narrow.size() <= 5000);

  WorkMeter little(milliseconds);
  BddManager hurried(in_order(120), 1U << 30U, little);
  CHECK(build_far_products(hurried, 60) == no_bdd);
  CHECK(little.used() < 2 * milliseconds);

  WorkMeter stopped(plenty, [] { return true; });
  BddManager unwanted(in_order(120), 1U << 30U, stopped);
  CHECK(build_far_products(unwanted, 60) == no_bdd);
}

TEST_CASE("every form of a collapsed network has its function", "[property]") {
  unsigned grouped = 0;
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Random random(seed);
    const unsigned inputs = dice.between(seed % 2 == 0 ? 1 : 12, 16);
    const LutNetwork network = draw_network(dice, inputs, dice.between(1, 160)).network;
    const Aig design = network.to_graph();
    WorkMeter meter(plenty);
    Collapsed collapsed(network, 100'000, meter, random);
    REQUIRE(collapsed.is_whole());
    if (dice.one_in(2)) collapsed.minimize();
    for (const Splitting how : {Splitting::where_disjoint, Splitting::in_halves}) {
      REQUIRE(proves_equal(
          design, decompose(collapsed.manager(), collapsed.sinks(), how).value_or(Aig(inputs))));
    }
    if (const auto factored = factor_two_level(collapsed, 300))
      REQUIRE(proves_equal(design, *factored));

    Aig bound = extract_bound_sets(collapsed);
    const Aig upper = decompose(collapsed.manager(), collapsed.sinks(), Splitting::where_disjoint)
                          .value_or(Aig(inputs));
    const std::vector<Literal> outputs = copy_onto_outputs(upper, bound);
    REQUIRE(proves_equal(design, copy_outputs(bound, outputs)));

    const std::vector<bool> is_late(network.sinks.size(), dice.one_in(2));
    if (const auto whole =
            collapse_output_groups(network, {.is_late = is_late, .threads = 2}, meter, random)) {
      REQUIRE(proves_equal(design, *whole));
      ++grouped;
    }
  }
  CHECK(grouped > 2);
}

TEST_CASE("two comparators on one bus leave few variables") {
  constexpr std::uint32_t bits = 12;
  Aig aig(3 * bits + 2);
  std::array<Literal, 2> hits = {literal_true, literal_true};
  for (std::uint32_t bit = 0; bit < bits; ++bit) {
    for (const std::uint32_t side : {0U, 1U}) {
      const Literal differs = aig.add_xor(Aig::input(3 * bit), Aig::input(3 * bit + 1 + side));
      hits[side] = aig.add_and(hits[side], invert(differs));
    }
  }
  aig.add_output(aig.add_mux(Aig::input(3 * bits), hits[0], hits[1]));
  aig.add_output(aig.add_mux(hits[0], Aig::input(3 * bits + 1), hits[1]));
  WorkMeter meter(plenty);
  Random random(1);
  Collapsed collapsed(gates_as_luts(aig, aig.outputs()), 100'000, meter, random);
  REQUIRE(collapsed.is_whole());
  collapsed.minimize();
  CHECK(extract_bound_sets(collapsed).num_ands() > 0);
  CHECK(collapsed.manager().support(collapsed.sinks()).size() <= 8);
}

TEST_CASE("sums share their divisors") {
  // (a + b) c d and (a + b) e, multiplied out.
  const auto in = Aig::input;
  Aig aig(5);
  WorkMeter meter(plenty);
  const std::vector<Sum> sums = {{{in(0), in(2), in(3)}, {in(1), in(2), in(3)}},
                                 {{in(0), in(4)}, {in(1), in(4)}}};
  for (const Literal sum : build_with_shared_divisors(aig, sums, meter)) aig.add_output(sum);
  Aig expected(5);
  const Literal either = expected.add_or(in(0), in(1));
  expected.add_output(expected.add_and(either, expected.add_and(in(2), in(3))));
  expected.add_output(expected.add_and(either, in(4)));
  CHECK(aig.num_ands() == 4);
  CHECK(proves_equal(expected, aig));
}

TEST_CASE("sums keep their functions in a graph that is too large for divisors") {
  constexpr std::uint32_t inputs = 40'000;
  Aig aig(inputs);
  WorkMeter meter(plenty);
  const Product cube = {Aig::input(20'000), Aig::input(32'770)};
  const std::vector<Literal> sums = build_with_shared_divisors(aig, {{cube}, {cube}}, meter);
  CHECK(sums == std::vector(2, aig.add_and(cube[0], cube[1])));
}

TEST_CASE("a chain of any stages becomes a tree, and keeps every function", "[property]") {
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Aig aig(10);
    Literal chain = Aig::input(0);
    for (unsigned stage = 0; stage < 100; ++stage) {
      std::array<Literal, 4> early{};
      for (Literal& literal : early) literal = Aig::input(0) + dice.below(20);
      // It reads the late signal twice, so that no single gate is the stage.
      const Literal first = aig.add_and(aig.add_xor(early[0], early[1]), chain);
      const Literal second = aig.add_or(aig.add_xor(early[2], early[3]), chain);
      chain = dice.one_in(2) ? aig.add_xor(first, second) : aig.add_and(invert(first), second);
      aig.add_output(chain);
    }
    const SubjectGraph graph = graph_of(aig);
    const Version result = shorten_chains(graph);
    REQUIRE(keeps_functions(graph, result));
    REQUIRE(count_levels(result.graph) <= 10 + count_levels(graph) / 3);
  }
}

TEST_CASE("speculation keeps every function, and takes a late control off the path") {
  Aig aig(10);
  Literal control = Aig::input(0);
  for (std::uint32_t step = 0; step < 20; ++step)
    control = aig.add_and(invert(control), Aig::input(1 + step % 4));
  Literal chain = Aig::input(5);
  for (std::uint32_t step = 0; step < 30; ++step) {
    const Literal data = invert_if(Aig::input(5 + step % 5), step % 2 == 0);
    chain = aig.add_or(aig.add_and(control, invert(chain)), aig.add_and(chain, data));
  }
  aig.add_output(chain);
  const SubjectGraph graph = graph_of(aig);
  const Version result = speculate(graph);
  CHECK(keeps_functions(graph, result));
  CHECK(count_levels(result.graph) + 10 < count_levels(graph));
}

}  // namespace dualmap::testing
