#include "map/wide_cuts.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "catch.hpp"
#include "flow/plan.hpp"
#include "graph_simulation.hpp"
#include "logic/bound_code.hpp"
#include "random_circuit.hpp"
#include "restructure/split_wide_cuts.hpp"

namespace dualmap::testing {
namespace {

using Tables = std::array<LutTruth, max_lut_size>;

LutTruth draw_function_of(const Tables& inputs, unsigned size, Random& random) {
  Truth truth = random.next64();
  for (unsigned unused = size; unused < truth_variables; ++unused) truth = cofactor0(truth, unused);
  return evaluate(LutTruth(truth), inputs, size);
}

Time least_depth_of(const SubjectGraph& graph, const Circuit& circuit, unsigned lut_size) {
  MapParams params;
  params.lut_size = lut_size;
  params.effort = Effort::high;
  const Architecture arch;
  const Plan plan(circuit, arch, params, preset_for(params.method, params.effort));
  const std::unique_ptr<CutMapper> mapper = make_cut_mapper(graph, plan.cover_job());
  mapper->map_for_delay(plan.scale.input_arrivals);
  return std::ranges::max(mapper->sink_arrivals());
}

TEST_CASE("a function of two levels is split into two that fit", "[optimize][property]") {
  unsigned tried = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Random random(seed);
    const unsigned lut_size = dice.between(3, 6);
    const unsigned num_free = dice.between(std::max(lut_size, 4U) - 3, lut_size - 1);
    const unsigned size = num_free + dice.between(2, std::min(lut_size, max_lut_size - num_free));
    std::vector<unsigned> pins(size);
    std::iota(pins.begin(), pins.end(), 0U);
    random.shuffle(pins);
    Tables upper{};
    Tables lower{};
    for (unsigned i = 0; i < size; ++i)
      (i < num_free ? upper[i] : lower[i - num_free]) = pin_truth[pins[i]];
    for (unsigned i = num_free; i < lut_size; ++i)
      upper[i] = draw_function_of(lower, size - num_free, random);
    const LutTruth truth = draw_function_of(upper, lut_size, random);
    if (support_mask(truth) + 1 != 1U << size) continue;
    ++tried;

    const unsigned late = 1U << pins[0];
    const unsigned free = find_free_set(truth, size, late, lut_size).value_or(0);
    REQUIRE((free & late) == late);
    REQUIRE(size - count_bits(free) <= lut_size);
    const auto [code, top] = split_in_two_levels(truth, size, free, random);
    REQUIRE(count_bits(free) + code.size() <= lut_size);
    unsigned next = 0;
    for (unsigned rest = free; rest != 0; rest &= rest - 1)
      upper[next++] = pin_truth[lowest_bit(rest)];
    for (const LutTruth& bit : code) {
      REQUIRE((support_mask(bit) & free) == 0);
      upper[next++] = bit;
    }
    REQUIRE(evaluate(top, upper, next) == truth);
  }
  CHECK(tried > 200);
}

TEST_CASE("a function without structure is not split", "[optimize]") {
  Random random(1);
  const auto truth = LutTruth::generate([&](std::size_t /*word*/) { return random.next64(); });
  CHECK(!find_free_set(truth, max_lut_size, 1, truth_variables));
}

TEST_CASE("splitting wide cuts shortens a carry chain", "[optimize]") {
  constexpr std::uint32_t inputs = 13;
  Dice dice(0);
  Circuit circuit = make_random_circuit(dice, inputs, 0);
  Aig& aig = circuit.aig = Aig(inputs);
  Literal carry = Aig::input(0);
  for (std::uint32_t stage = 0; stage < 24; ++stage) {
    const Literal a = Aig::input(1 + 2 * stage % (inputs - 1));
    const Literal b = Aig::input(2 + 2 * stage % (inputs - 1));
    carry = aig.add_xor(aig.add_and(a, b), aig.add_and(carry, aig.add_xor(a, invert(b))));
  }
  aig.add_output(carry);
  circuit.output_names.resize(1);
  const SubjectGraph graph = graph_of(aig);
  for (const unsigned lut_size : {4U, 6U}) {
    CAPTURE(lut_size);
    const Version split = split_wide_cuts(graph, lut_size, true);
    CHECK(keeps_functions(graph, split));
    CHECK(least_depth_of(split.graph, circuit, lut_size) <
          least_depth_of(graph, circuit, lut_size));
  }
}

}  // namespace
}  // namespace dualmap::testing
