#include <bit>
#include <cstdint>
#include <string>

#include "catch.hpp"
#include "check/check_netlist.hpp"
#include "flow/flow.hpp"
#include "logic/operands.hpp"
#include "random_circuit.hpp"

namespace dualmap::testing {
namespace {

/// A chain of one connective over `count` operands, each of `width` inputs of its own.
Circuit make_chain(Dice& dice, Connective connective, unsigned count, unsigned width) {
  Circuit circuit = make_random_circuit(dice, count * width, 0);
  Aig& aig = circuit.aig = Aig(count * width);
  Literal chain = connective == Connective::parity ? literal_false : literal_true;
  for (unsigned i = 0; i < count; ++i) {
    Literal operand = Aig::input(i * width);
    for (unsigned pin = 1; pin < width; ++pin) {
      const Literal input = Aig::input(i * width + pin);
      operand = connective == Connective::parity ? aig.add_and(operand, input)
                                                 : aig.add_xor(operand, input);
    }
    operand = invert_if(operand, dice.one_in(2));
    chain = connective == Connective::parity ? aig.add_xor(chain, operand)
                                             : aig.add_and(chain, operand);
  }
  aig.add_output(invert_if(chain, dice.one_in(2)));
  circuit.output_names.resize(1);
  return circuit;
}

MapStats map_and_prove(const Circuit& circuit, const MapParams& params) {
  const MappedCircuit mapped = map_circuit(circuit, {}, params);
  check_netlist(circuit, mapped.netlist, {}, mapped.stats);
  prove_netlist(circuit, mapped.netlist);
  return mapped.stats;
}

}  // namespace

TEST_CASE("a function splits into all of its disjoint operands") {
  const auto& x = variable_truth;
  const Truth either = x[0] | x[4];
  const Truth differ = x[1] ^ x[5];
  CHECK(split_operands(either & differ & ~x[2], Connective::conjunction) ==
        std::vector<LutTruth>{either, differ, ~x[2]});
  CHECK(split_operands(~(either ^ differ), Connective::parity) ==
        std::vector<LutTruth>{either, x[1], ~x[5]});
  CHECK(split_operands(either, Connective::conjunction) == std::vector<LutTruth>{either});
  CHECK(split_operands(x[3], Connective::parity) == std::vector<LutTruth>{x[3]});
}

TEST_CASE("a wide tree takes the fewest LUTs and levels that its width allows", "[property]") {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const unsigned count = dice.between(2, 230);
    const auto connective = dice.one_in(2) ? Connective::parity : Connective::conjunction;
    MapParams params;
    const unsigned size = dice.one_in(2) ? 6 : dice.between(2, 5);
    params.lut_size = size;
    params.method = Method::single;
    params.effort = dice.one_in(2) ? Effort::fast : Effort::standard;
    CAPTURE(seed, count, size);
    const MapStats stats = map_and_prove(make_chain(dice, connective, count, 1), params);
    std::size_t levels = 0;
    for (unsigned reach = 1; reach < count; reach *= size) ++levels;
    CHECK(stats.luts == (count + size - 3) / (size - 1));
    CHECK(stats.depth == levels);
  }
}

TEST_CASE("a wide comparator packs three bits to a LUT") {
  Dice dice(1);
  const MapStats stats = map_and_prove(make_chain(dice, Connective::conjunction, 108, 2), {});
  CHECK(stats.sites == 43);
  CHECK(stats.depth == 3);
}

}  // namespace dualmap::testing
