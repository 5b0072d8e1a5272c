#include <cstdint>
#include <vector>

#include "catch.hpp"
#include "check/compare.hpp"
#include "flow/flow.hpp"
#include "proof/prove.hpp"
#include "random_circuit.hpp"

namespace dualmap::testing {
namespace {

Miter miter_of(const Aig& design, const Aig& result) {
  std::vector<Literal> nets;
  for (Node node = 0; node < result.num_nodes(); ++node) nets.push_back(literal_of(node));
  const TerminalMap map = same_terminals(design);
  return {design, result, map.sources, map.sinks, nets};
}

/// The product of two words, row by row. `commuted` swaps them, which leaves no inner node alike.
std::vector<Literal> multiply(Aig& aig, unsigned bits, bool commuted) {
  std::vector<Literal> sum(2 * std::size_t{bits}, literal_false);
  for (unsigned row = 0; row < bits; ++row) {
    Literal carry = literal_false;
    for (unsigned column = 0; column < bits; ++column) {
      const Literal term = aig.add_and(Aig::input(commuted ? column : row),
                                       Aig::input(bits + (commuted ? row : column)));
      Literal& bit = sum[row + column];
      const Literal half = aig.add_xor(bit, term);
      bit = aig.add_xor(half, carry);
      carry = aig.add_mux(half, carry, term);
    }
    sum[row + bits] = carry;
  }
  return sum;
}

Aig multiplier(unsigned bits, bool commuted) {
  Aig aig(2 * bits);
  for (const Literal bit : multiply(aig, bits, commuted)) aig.add_output(bit);
  return aig;
}

}  // namespace

TEST_CASE("a proof agrees with exhaustive simulation on mutated mappings", "[property]") {
  unsigned proved = 0;
  unsigned refuted = 0;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = make_random_circuit(dice, 16, dice.between(20, 150));
    MapParams params;
    params.optimize = dice.one_in(2);
    params.sweeps = 1;
    LutNetwork netlist = map_circuit(circuit, {}, params).netlist;
    if (!netlist.luts.empty() && !dice.one_in(3)) {
      Lut& lut = netlist.luts[dice.below(netlist.luts.size())];
      const unsigned rows = 1U << lut.inputs.size();
      for (unsigned row = dice.below(rows); row < 64; row += rows) lut.truth ^= Truth{1} << row;
    }
    const TerminalMap map = same_terminals(circuit.aig);
    const Comparison truth = compare(circuit, Simulator(netlist), map);
    REQUIRE(truth.simulation.exhaustive);

    const std::optional<Difference> found =
        find_difference_by_proof(circuit, Simulator(netlist), map, Miter(circuit.aig, netlist));
    REQUIRE(found.has_value() == truth.difference.has_value());
    if (found) REQUIRE_FALSE(found->is_undecided);
    ++(found ? refuted : proved);
  }
  CHECK(proved > 30);
  CHECK(refuted > 30);
}

TEST_CASE("a fault on one pattern in 2^40 is found, at any depth", "[property]") {
  constexpr unsigned bits = 20;
  const Aig design = multiplier(bits, false);
  for (std::uint32_t seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Aig faulty(2 * bits);
    std::vector<bool> pattern;
    Literal trigger = literal_true;
    for (unsigned input = 0; input < 2 * bits; ++input) {
      pattern.push_back(dice.one_in(2));
      trigger = faulty.add_and(trigger, invert_if(Aig::input(input), !pattern.back()));
    }
    // An inverted sum bit always shows in the product.
    Node victim = design.first_and() + dice.below(design.num_ands() * 9 / 10);
    while (!is_inverted(design.fanin0(victim)) || !is_inverted(design.fanin1(victim))) ++victim;
    std::vector<Literal> images;
    for (Node node = 0; node < design.num_nodes(); ++node) {
      images.push_back(!design.is_and(node)
                           ? literal_of(node)
                           : faulty.add_and(translate(images, design.fanin0(node)),
                                            translate(images, design.fanin1(node))));
      if (node == victim) images[node] = faulty.add_xor(images[node], trigger);
    }
    for (const Literal output : design.outputs()) faulty.add_output(translate(images, output));
    const ProofOutcome proof = prove_miter(miter_of(design, faulty));
    REQUIRE(proof.counterexample);
    CHECK(proof.counterexample == pattern);
  }
}

TEST_CASE("decision diagrams settle wide parities that are summed in other orders", "[property]") {
  constexpr unsigned inputs = 120;
  for (std::uint32_t seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Literal> order;
    for (unsigned input = 0; input < inputs; ++input) order.push_back(Aig::input(input));
    const auto shuffled_parity = [&] {
      Aig aig(inputs);
      random.shuffle(order);
      Literal parity = literal_false;
      for (const Literal input : order) parity = aig.add_xor(parity, input);
      aig.add_output(parity);
      return aig;
    };
    const Aig design = shuffled_parity();
    Aig result = shuffled_parity();
    const ProofEffort effort{.starts_with_diagrams = true, .threads = 1 + seed % 2};
    CHECK(prove_miter(miter_of(design, result), effort).is_proved());

    std::vector<bool> pattern;
    Literal trigger = literal_true;
    for (unsigned input = 0; input < inputs; ++input) {
      pattern.push_back(random.one_in(2));
      trigger = result.add_and(trigger, invert_if(Aig::input(input), !pattern.back()));
    }
    result.set_output(0, result.add_xor(result.outputs()[0], trigger));
    CHECK(prove_miter(miter_of(design, result), effort).counterexample == pattern);
  }
}

TEST_CASE("logic with no inner node alike is proved if small, and else undecided") {
  const ProofOutcome small = prove_miter(miter_of(multiplier(6, false), multiplier(6, true)));
  CHECK_FALSE(small.counterexample);
  CHECK_FALSE(small.undecided_sink);
  const ProofOutcome large =
      prove_miter(miter_of(multiplier(20, false), multiplier(20, true)), {.patience = 1e-4});
  CHECK_FALSE(large.counterexample);
  CHECK(large.undecided_sink);
}

}  // namespace dualmap::testing
