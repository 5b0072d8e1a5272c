#include "sat/lut_solver.hpp"

#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "catch.hpp"
#include "logic/partial_truth.hpp"
#include "network/make_function.hpp"

namespace dualmap {
namespace {

constexpr Node first_gate = 9;
constexpr Node num_variables = 40;

LutFunction draw_gate(Random& random, Node gate, unsigned width) {
  std::array<Literal, max_lut_size> inputs{};
  const unsigned size = 1 + random.below(width);
  for (unsigned pin = 0; pin < size; ++pin) inputs[pin] = literal_of(1 + random.below(gate - 1));
  LutTruth truth = LutTruth::generate([&](std::size_t) { return random.next64(); });
  for (unsigned pin = size; pin < max_lut_size; ++pin) truth = cofactor0(truth, pin);
  return make_function(truth, inputs, size);
}

std::vector<bool> evaluate_all(const std::vector<LutFunction>& gates, unsigned pattern) {
  std::vector<bool> values(num_variables);
  for (Node input = 1; input < first_gate; ++input)
    values[input] = (pattern >> (input - 1) & 1U) != 0;
  for (Node gate = first_gate; gate < num_variables; ++gate) {
    unsigned row = 0;
    for (unsigned pin = 0; pin < max_lut_size; ++pin) {
      row |= unsigned{values[gates[gate].inputs.ids[pin]]} << pin;
    }
    values[gate] = value_at(gates[gate].truth, row);
  }
  return values;
}

bool all_hold(std::span<const Literal> literals, const std::vector<bool>& values, Node below) {
  return std::ranges::all_of(literals, [&](Literal literal) {
    return node_of(literal) >= below || values[node_of(literal)] != is_inverted(literal);
  });
}

template <unsigned width>
void check_solver() {
  Random random(1);
  LutSolver<width> solver;
  solver.resize(num_variables);
  std::vector<LutFunction> gates(num_variables);
  for (Node gate = first_gate; gate < num_variables; ++gate)
    solver.define(gate, gates[gate] = draw_gate(random, gate, width), 0);
  unsigned refuted = 0;
  for (unsigned question = 0; question < 150; ++question) {
    CAPTURE(question);
    const Node changed = first_gate + random.below(num_variables - first_gate);
    solver.define(changed, gates[changed] = draw_gate(random, changed, width),
                  static_cast<float>(changed));
    std::vector<Literal> goals(1 + random.below(10));
    for (Literal& goal : goals) goal = 2 + random.below(2 * num_variables - 2);
    const SatResult result = solver.solve(goals, 1000);
    bool is_satisfiable = false;
    bool answer_suffices = true;
    for (unsigned pattern = 0; pattern < 1U << (first_gate - 1); ++pattern) {
      const std::vector<bool> values = evaluate_all(gates, pattern);
      const bool meets_goals = all_hold(goals, values, num_variables);
      is_satisfiable = is_satisfiable || meets_goals;
      if (result == SatResult::satisfiable && all_hold(solver.assignment(), values, first_gate)) {
        answer_suffices = answer_suffices && meets_goals;
      }
    }
    REQUIRE(result == (is_satisfiable ? SatResult::satisfiable : SatResult::unsatisfiable));
    REQUIRE(answer_suffices);
    refuted += unsigned{!is_satisfiable};
  }
  CHECK((refuted > 20 && refuted < 130));
}

}  // namespace

TEST_CASE("the LUT solver agrees with trying every input, as its gates change", "[property]") {
  check_solver<truth_variables>();
  check_solver<max_lut_size>();
}

TEST_CASE("a completed function keeps its fixed rows and reads no ignored variable", "[property]") {
  Random random(2);
  for (unsigned trial = 0; trial < 300; ++trial) {
    const unsigned ignored = random.below(truth_variables);
    const Truth values = cofactor0(random.next64(), ignored);
    Truth care = cofactor0(random.next64(), ignored);
    care &= cofactor0(random.next64(), ignored);
    const Truth truth = complete<Truth>({values & care, ~values & care}, random);
    REQUIRE(((truth ^ values) & care) == 0);
    REQUIRE_FALSE(depends_on(truth, ignored));
  }
}

}  // namespace dualmap
