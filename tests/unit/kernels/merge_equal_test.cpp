#include "restructure/merge_equal.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "catch.hpp"
#include "graph_simulation.hpp"
#include "random_circuit.hpp"
#include "restructure/xag/prover.hpp"

namespace dualmap {
namespace {

/// Too wide for a truth table, and for random patterns to tell from 0. Its outputs are the product
/// of all inputs, the same in reverse order, and a product that lacks one input.
SubjectGraph wide_products() {
  constexpr std::uint32_t width = 60;
  Aig aig(width);
  Literal forward = literal_true;
  Literal backward = literal_true;
  Literal partial = literal_true;
  for (std::uint32_t i = 0; i < width; ++i) {
    forward = aig.add_and(forward, invert_if(Aig::input(i), i % 2 == 0));
    partial = backward;
    backward = aig.add_and(backward, invert_if(Aig::input(width - 1 - i), i % 2 != 0));
  }
  for (const Literal output : {forward, backward, partial}) aig.add_output(output);
  return graph_of(aig);
}

TEST_CASE("merging keeps every function and the depth", "[merge][property]") {
  std::size_t removed = 0;
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    testing::Dice dice(seed);
    const unsigned inputs = dice.between(2, 11);
    const SubjectGraph graph =
        graph_of(testing::make_random_circuit(dice, inputs, dice.between(1, 60)).aig);
    const Version merged = merge_equal_nodes(graph, seed % 2);
    REQUIRE(merged.graph.outputs.size() == graph.outputs.size());
    REQUIRE(keeps_functions(graph, merged));
    REQUIRE(merged.graph.num_nodes() <= graph.num_nodes());
    REQUIRE(std::ranges::max(merged.graph.count_levels()) <=
            std::ranges::max(graph.count_levels()));
    removed += graph.num_nodes() - merged.graph.num_nodes();
  }
  CHECK(removed > 1000);
}

TEST_CASE("each solver agrees with truth tables", "[merge][property]") {
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    testing::Dice dice(seed);
    const SubjectGraph graph = graph_of(testing::make_random_circuit(dice, 5, 80).aig);
    const Words values = simulate_rows(graph, 0);
    Prover prover(graph);
    for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
      const auto twin = static_cast<Node>(std::ranges::find(values, values[node]) - values.begin());
      const Literal other = twin < node ? literal_of(twin) : dice.below(literal_of(node));
      const bool are_equal = value_of(values, other) == values[node];
      for (const std::size_t gates : {0U, 1000U}) {
        REQUIRE(prover.compare(other, literal_of(node), {1000, gates}) ==
                (are_equal ? Verdict::equal : Verdict::different));
      }
      if (are_equal) prover.note_equal(other, literal_of(node));
    }
  }
}

TEST_CASE("wide products merge only if they are equal", "[merge]") {
  const std::vector<Literal> outputs = merge_equal_nodes(wide_products(), 1).graph.outputs;
  CHECK(outputs[0] == outputs[1]);
  CHECK(outputs[0] != outputs[2]);
  CHECK(node_of(outputs[0]) != 0);
  CHECK(node_of(outputs[2]) != 0);
}

TEST_CASE("a deep structure merges into a shallow one, whichever comes first", "[merge]") {
  constexpr std::uint32_t width = 32;
  Aig aig(2 * width);
  const auto generates = [&](std::uint32_t bit) {
    return aig.add_and(Aig::input(bit), Aig::input(width + bit));
  };
  const auto passes = [&](std::uint32_t bit) {
    return aig.add_or(Aig::input(bit), Aig::input(width + bit));
  };
  Literal ripple = literal_false;
  std::vector<std::array<Literal, 2>> groups;
  for (std::uint32_t bit = 0; bit < width; ++bit) {
    groups.push_back({generates(bit), passes(bit)});
    ripple = aig.add_or(groups.back()[0], aig.add_and(groups.back()[1], ripple));
  }
  for (std::uint32_t step = 1; step < width; step *= 2) {
    for (std::uint32_t low = 0; low < width; low += 2 * step) {
      const auto [carry, passage] = groups[low + step];
      groups[low] = {aig.add_or(carry, aig.add_and(passage, groups[low][0])),
                     aig.add_and(passage, groups[low][1])};
    }
  }
  aig.add_output(ripple);
  aig.add_output(groups[0][0]);
  const SubjectGraph merged = merge_equal_nodes(graph_of(aig), 0).graph;
  CHECK(merged.outputs[0] == merged.outputs[1]);
  CHECK(std::ranges::max(merged.count_levels()) == 11);
}

TEST_CASE("a proof that may not see the whole cones stays undecided", "[merge]") {
  const SubjectGraph graph = wide_products();
  CHECK(Prover(graph).compare(graph.outputs[0], graph.outputs[1], {1000, 20}) ==
        Verdict::undecided);
}

}  // namespace
}  // namespace dualmap
