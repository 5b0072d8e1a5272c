#include <fmt/format.h>

#include <map>
#include <set>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "dualmap/dualmap.hpp"
#include "io/read_circuit.hpp"
#include "latches/find_invariants.hpp"
#include "proof/induction.hpp"
#include "random_circuit.hpp"

namespace dualmap::testing {
namespace {

constexpr unsigned machine_inputs = 2;

/// Twins of a small machine, some opposite, some with a fault, on two clocks and with every kind of
/// initial value.
std::string draw_twin_machines(Dice& dice) {
  const unsigned bits = dice.between(1, 4);
  std::string text = ".model m\n.inputs i0 i1 c0 c1\n.outputs y z\n";
  const auto add_gate = [&](const std::vector<std::string>& inputs, const std::string& output,
                            unsigned table) {
    text += fmt::format(".names {} {} {} {}\n", inputs[0], inputs[1], inputs[2], output);
    for (unsigned row = 0; row < 8; ++row) {
      if ((table >> row & 1U) != 0) text += fmt::format("{:03b} 1\n", row);
    }
  };
  const auto net = [&](char side, unsigned index) {
    return index < bits ? fmt::format("{}{}", side, index) : fmt::format("i{}", index - bits);
  };
  for (unsigned bit = 0; bit < bits; ++bit) {
    std::array<unsigned, 3> reads{};
    for (unsigned& index : reads) index = dice.below(bits + machine_inputs);
    const unsigned table = dice.below(256) & (dice.one_in(2) ? dice.below(256) : 255);
    const unsigned start = dice.one_in(5) ? dice.between(2, 3) : dice.below(2);
    for (const char side : {'a', 'b'}) {
      const std::string name = net(side, bit);
      const unsigned flip = side == 'b' && dice.one_in(3) ? 1 : 0;
      const unsigned fault = dice.one_in(8) ? 1U << dice.below(8) : 0;
      add_gate({net(side, reads[0]), net(side, reads[1]), net(side, reads[2])}, name + "_d",
               table ^ fault ^ (flip * 255));
      const char* type = dice.one_in(16) ? "fe" : "re";
      const unsigned clock = dice.one_in(12) ? 1 : 0;
      text += fmt::format(".latch {0}_d {0}_q {1} c{2} {3}\n.names {0}_q {0}\n{4} 1\n", name, type,
                          clock, start < 2 ? start ^ flip : start, 1 - flip);
    }
  }
  for (const char* output : {"y", "z"}) {
    std::vector<std::string> inputs;
    for (const char side : {'a', 'b', 'b'}) inputs.push_back(net(side, dice.below(bits + 1)));
    add_gate(inputs, output, dice.below(256));
  }
  return text + ".end\n";
}

using State = std::map<std::string, bool>;

/// The outputs, and the state after the latches of one type and clock have changed.
std::pair<std::vector<bool>, State> step(const Circuit& circuit, const State& state,
                                         unsigned inputs, LatchType type, unsigned clock) {
  const Aig& aig = circuit.aig;
  const auto name_of = [&](const Latch& latch) {
    return std::string(circuit.names[circuit.source_names[latch.source]]);
  };
  std::vector<bool> values(aig.num_nodes());
  const auto value = [&](Literal literal) {
    return values[node_of(literal)] != is_inverted(literal);
  };
  for (unsigned input = 0; input < machine_inputs; ++input)
    values[input + 1] = (inputs >> input & 1U) != 0;
  for (const Latch& latch : circuit.latches) values[latch.source + 1] = state.at(name_of(latch));
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node)
    values[node] = value(aig.fanin0(node)) && value(aig.fanin1(node));
  State next = state;
  for (const Latch& latch : circuit.latches) {
    const Literal control = aig.outputs()[latch.control_sink.value_or(0)];
    if (latch.type == type && control == Aig::input(machine_inputs + clock))
      next[name_of(latch)] = value(aig.outputs()[latch.data_sink]);
  }
  return {{value(aig.outputs()[0]), value(aig.outputs()[1])}, next};
}

/// An unknown latch takes its bit of `unknowns` in both, and one that does not care takes 0.
std::pair<State, State> start_of(const Circuit& design, const Circuit& result, unsigned unknowns) {
  std::pair<State, State> states;
  for (const Latch& latch : design.latches) {
    const std::string name(design.names[design.source_names[latch.source]]);
    states.first[name] = latch.initial == 3 ? (unknowns & 1U) != 0 : latch.initial == 1;
    unknowns >>= 1U;
  }
  for (const Latch& latch : result.latches) {
    const std::string name(result.names[result.source_names[latch.source]]);
    states.second[name] = latch.initial == 3 ? states.first.at(name) : latch.initial == 1;
  }
  return states;
}

/// Visits every pair of states that the two can reach together.
bool behave_alike(const Circuit& design, const Circuit& result) {
  std::set<std::pair<State, State>> seen;
  for (unsigned unknowns = 0; unknowns < 1U << design.latches.size(); ++unknowns)
    seen.insert(start_of(design, result, unknowns));
  for (std::vector pending(seen.begin(), seen.end()); !pending.empty();) {
    const auto states = pending.back();
    pending.pop_back();
    for (unsigned event = 0; event < 16; ++event) {
      const LatchType type = event < 8 ? LatchType::rising_edge : LatchType::falling_edge;
      const auto wanted = step(design, states.first, event % 4, type, event / 4 % 2);
      const auto found = step(result, states.second, event % 4, type, event / 4 % 2);
      if (wanted.first != found.first) return false;
      if (seen.emplace(wanted.second, found.second).second)
        pending.emplace_back(wanted.second, found.second);
    }
  }
  return true;
}

Circuit circuit_of(const std::string& text) { return read_circuit(text, "m.blif", {}, {}); }

}  // namespace

TEST_CASE("merged latches behave as the design does, and pass their check", "[property]") {
  std::size_t merged = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    const std::string text = draw_twin_machines(dice);
    CAPTURE(seed, text);
    const Design design = Design::parse(text);
    MapParams params;
    params.effort = Effort::fast;
    params.optimize = dice.one_in(4);
    params.merge_latches = params.prove = true;
    const Mapping mapping = map(design, {}, params);
    std::ostringstream netlist;
    mapping.write(netlist);
    const Circuit given = circuit_of(text);
    const Circuit result = circuit_of(netlist.str());
    REQUIRE(behave_alike(given, result));
    REQUIRE(result.latches.size() + mapping.stats().merged_latches == given.latches.size());
    REQUIRE(prove(design, netlist.str()).sites == mapping.stats().sites);
    merged += mapping.stats().merged_latches;
  }
  CHECK(merged > 300);
}

TEST_CASE("the induction refuses a planted fault", "[property]") {
  unsigned planted = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = circuit_of(draw_twin_machines(dice));
    for (const ClockInvariants& clock : find_invariants(circuit, {})) {
      REQUIRE(prove_by_induction(circuit, clock));
      ClockInvariants inverted = clock;
      Equality& chosen = inverted.equalities[dice.below(inverted.equalities.size())];
      chosen.equal = invert(chosen.equal);
      REQUIRE_FALSE(prove_by_induction(circuit, inverted));

      ClockInvariants circular = clock;
      circular.equalities[0].equal = literal_of(circular.equalities[0].node);
      REQUIRE_FALSE(prove_by_induction(circuit, circular));
      ++planted;
    }
  }
  CHECK(planted > 100);
}

TEST_CASE("the induction needs the step as well as the start, and one clock") {
  const auto holds = [](const std::string& second_latch) {
    const Circuit circuit = circuit_of(
        ".model m\n.inputs d e c\n.outputs p q\n.latch d p re c 0\n" + second_latch + "\n.end\n");
    return prove_by_induction(circuit, {{0, 1}, {{node_of(Aig::input(4)), Aig::input(3)}}});
  };
  CHECK(holds(".latch d q re c 0"));
  CHECK(holds(".latch d q re c 2"));
  for (const char* other : {".latch e q re c 0", ".latch d q re c 1", ".latch d q re c 3",
                            ".latch d q re e 0", ".latch d q fe c 0"}) {
    CAPTURE(other);
    CHECK_FALSE(holds(other));
  }
}

}  // namespace dualmap::testing
