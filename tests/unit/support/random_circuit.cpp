#include "random_circuit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace dualmap::testing {
namespace {

/// Prefers recent signals, which makes the graph deep and reconvergent.
Literal pick_signal(Dice& dice, const std::vector<Literal>& signals) {
  const std::size_t reach =
      dice.one_in(2) ? signals.size() : std::min<std::size_t>(signals.size(), 6);
  const Literal signal = signals[signals.size() - 1 - dice.below(reach)];
  return invert_if(signal, dice.one_in(2));
}

/// Every call has a statement to itself, since compilers differ on the order of arguments.
Literal add_random_gate(Dice& dice, Aig& aig, const std::vector<Literal>& signals) {
  const Literal a = pick_signal(dice, signals);
  const Literal b = pick_signal(dice, signals);
  const Literal c = pick_signal(dice, signals);
  switch (dice.below(16)) {
    case 0:
    case 1:
    case 2:
      return aig.add_xor(a, b);
    case 3:
    case 4:
    case 5:
      return aig.add_mux(a, b, c);
    case 6:
    case 7: {  // Majority.
      const Literal both = aig.add_and(a, b);
      return aig.add_or(both, aig.add_and(c, aig.add_or(a, b)));
    }
    case 8:  // Equals a, which hashing does not see.
      return aig.add_xor(aig.add_xor(a, b), b);
    case 9: {  // A hidden constant.
      const Literal with_a = aig.add_and(a, b);
      return aig.add_and(with_a, aig.add_and(invert(a), c));
    }
    default:
      return aig.add_and(a, b);
  }
}

void add_random_outputs(Dice& dice, Aig& aig, const std::vector<Literal>& signals) {
  aig.add_output(signals.back());
  for (unsigned left = dice.between(1, 3) + dice.below(signals.size() / 3 + 1); left > 0; --left) {
    const Literal signal = pick_signal(dice, signals);
    aig.add_output(signal);
    if (dice.one_in(4)) aig.add_output(invert_if(signal, !dice.one_in(3)));
  }
  if (dice.one_in(3)) {
    const Literal input = Aig::input(dice.below(aig.num_inputs()));
    aig.add_output(invert_if(input, dice.one_in(2)));
  }
  if (dice.one_in(3)) aig.add_output(invert_if(literal_false, dice.one_in(2)));
}

}  // namespace

Circuit make_random_circuit(Dice& dice, unsigned num_inputs, unsigned num_gates) {
  Circuit circuit;
  circuit.name = "random";
  circuit.aig = Aig(num_inputs);
  circuit.num_primary_inputs = num_inputs;

  std::vector<Literal> signals;
  for (unsigned i = 0; i < num_inputs; ++i) {
    signals.push_back(Aig::input(i));
    circuit.source_names.push_back(circuit.names.add(fmt::format("i{}", i)));
  }
  for (unsigned i = 0; i < num_gates; ++i) {
    const Literal gate = add_random_gate(dice, circuit.aig, signals);
    if (circuit.aig.is_and(node_of(gate))) signals.push_back(gate);
  }
  add_random_outputs(dice, circuit.aig, signals);
  for (std::size_t i = 0; i < circuit.aig.outputs().size(); ++i) {
    circuit.output_names.push_back(circuit.names.add(fmt::format("o{}", i)));
  }
  return circuit;
}

Architecture make_random_architecture(Dice& dice) {
  Architecture arch;
  arch.name = "random";
  arch.k_single = dice.one_in(2) ? 6 : dice.between(2, 6);
  arch.k_out = dice.one_in(2) ? arch.k_single - dice.below(2) : dice.between(1, arch.k_single);
  arch.k_union = dice.between(arch.k_out, 2 * arch.k_out);
  arch.s_max = dice.one_in(2) ? arch.k_out : dice.between(0, arch.k_out);
  arch.s_min = dice.one_in(3) ? dice.between(0, arch.s_max) : 0;
  return arch;
}

}  // namespace dualmap::testing
