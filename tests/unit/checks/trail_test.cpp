// The proof along a trail: right hints need no sweep, and wrong ones prove nothing false.
#include <cstdint>
#include <memory>
#include <vector>

#include "catch.hpp"
#include "check/compare.hpp"
#include "flow/flow.hpp"
#include "proof/circuit_solver.hpp"
#include "proof/confirm_choices.hpp"
#include "proof/follow_trail.hpp"
#include "proof/hinted_step.hpp"
#include "proof/prove.hpp"
#include "random_circuit.hpp"

namespace dualmap::testing {
namespace {

/// Few enough inputs for exhaustive simulation to be the judge.
struct TrailedMapping {
  explicit TrailedMapping(std::uint32_t seed)
      : dice(seed), circuit(make_random_circuit(dice, 14, dice.between(30, 200))) {
    MapParams params;
    params.prove = true;
    params.threads = 1;
    params.sweeps = 2;
    params.optimize = !dice.one_in(3);
    if (params.optimize) params.budget = dice.below(30);
    if (dice.one_in(3)) params.effort = Effort::high;
    mapped = map_circuit(circuit, {}, params);
  }

  [[nodiscard]] bool is_right() const {
    const Comparison truth =
        compare(circuit, Simulator(mapped.netlist), same_terminals(circuit.aig));
    REQUIRE(truth.simulation.exhaustive);
    return !truth.difference;
  }

  Dice dice;
  Circuit circuit;
  MappedCircuit mapped;
};

void flip_row(Dice& dice, Lut& lut) {
  const unsigned rows = 1U << lut.inputs.size();
  for (unsigned row = dice.below(rows); row < 64; row += rows) lut.truth ^= Truth{1} << row;
}

/// Points at any node or beyond the last.
Literal draw_literal(Dice& dice, Node num_nodes) {
  return dice.below(2 * std::size_t{num_nodes} + 4);
}

void spoil(Dice& dice, SubjectGraph& graph) {
  if (graph.num_nodes() == graph.first_gate) return;
  Gate& gate = graph.gates[graph.first_gate + dice.below(graph.num_nodes() - graph.first_gate)];
  const unsigned kind = dice.below(4);
  if (kind == 0) gate.b = invert(gate.b);
  if (kind == 1) gate.b = draw_literal(dice, graph.num_nodes());
  if (kind == 2) gate.kind = static_cast<GateKind>(dice.below(3));
  if (kind == 3) graph.outputs[dice.below(graph.outputs.size())] ^= 1U;
}

void spoil(Dice& dice, Version& version) {
  if (dice.one_in(2)) return spoil(dice, version.graph);
  version.images[dice.below(version.images.size())] = draw_literal(dice, version.graph.num_nodes());
  if (dice.one_in(4)) version.images.resize(dice.below(version.images.size()));
}

void spoil(Dice& dice, LutNetwork& network) {
  if (network.luts.empty()) return;
  Lut& lut = network.luts[dice.below(network.luts.size())];
  dice.one_in(2) ? flip_row(dice, lut)
                 : static_cast<void>(lut.origin = dice.below(4 * network.luts.size() + 20));
}

template <typename Shared>
void spoil(Dice& dice, std::shared_ptr<const Shared>& shared) {
  if (!shared) return;
  Shared copy = *shared;
  spoil(dice, copy);
  shared = std::make_shared<const Shared>(std::move(copy));
}

void spoil(Dice& dice, Trail& trail) {
  const std::size_t index = dice.one_in(2) ? 0 : dice.below(trail.size());
  Derivation& derivation = trail[index].derivation;
  const unsigned kind = dice.below(5);
  if (kind == 4) trail[index].has_collapsed = !trail[index].has_collapsed;
  if (kind == 0) spoil(dice, trail[index].start);
  if (kind == 1) spoil(dice, derivation.choices);
  if (kind == 2 && !derivation.versions.empty())
    spoil(dice, derivation.versions[dice.below(derivation.versions.size())]);
  if (kind == 3 && trail.size() > 1)
    trail.erase(trail.begin() + static_cast<std::ptrdiff_t>(index));
}

/// By the hints alone.
void require_hinted_derivation(const Aig& base, const Derivation& derivation,
                               const LutNetwork& end) {
  SubjectGraph last = as_graph(base);
  for (const auto& version : derivation.versions) {
    REQUIRE(prove_by_hints(last, version->images, version->graph, 2));
    last = version->graph;
  }
  if (derivation.choices) {
    const std::optional<SubjectGraph> confirmed = confirm_choices(derivation);
    REQUIRE(confirmed);
    last = confirmed.value_or(last);
    REQUIRE(last.gates == derivation.choices->gates);
  }
  REQUIRE(prove_by_hints(end, last, 2));
}

}  // namespace

TEST_CASE("every hint that the mapper leaves is true", "[property]") {
  unsigned with_choices = 0;
  unsigned direct_legs = 0;
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const TrailedMapping trial(seed);
    const Trail& trail = trial.mapped.trail;
    REQUIRE_FALSE(trail.empty());
    for (std::size_t index = 0; index < trail.size(); ++index) {
      const auto& [start, derivation, has_collapsed] = trail[index];
      const LutNetwork& end =
          index + 1 < trail.size() ? *trail[index + 1].start : trial.mapped.netlist;
      with_choices += unsigned{derivation.choices != nullptr};
      direct_legs += unsigned{derivation.versions.empty()};
      if (derivation.versions.empty()) {
        REQUIRE(prove_by_hints(end, *start, 2));
      } else {
        require_hinted_derivation(start ? start->to_graph() : trial.circuit.aig, derivation, end);
      }
    }
    CHECK(prove_by_trail(trial.circuit.aig, trail, trial.mapped.netlist, 2));
  }
  CHECK(with_choices > 5);
  CHECK(direct_legs > 10);
}

TEST_CASE("faults in a netlist and in its hints change no verdict", "[property]") {
  unsigned proved = 0;
  unsigned refuted = 0;
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    TrailedMapping trial(seed);
    const MappedCircuit sound = trial.mapped;
    for (unsigned fault = 0; fault < 18; ++fault) {
      CAPTURE(seed, fault);
      trial.mapped = sound;
      if (!trial.dice.one_in(4)) spoil(trial.dice, trial.mapped.netlist);
      for (unsigned more = trial.dice.below(3); more > 0; --more)
        spoil(trial.dice, trial.mapped.trail);
      // As in prove_netlist, which would only simulate so few inputs.
      const Aig& design = trial.circuit.aig;
      const LutNetwork& netlist = trial.mapped.netlist;
      const bool is_proved = prove_by_trail(design, trial.mapped.trail, netlist, 2) ||
                             prove_miter(Miter(design, netlist)).is_proved();
      REQUIRE(is_proved == trial.is_right());
      ++(is_proved ? proved : refuted);
    }
  }
  CHECK(proved > 60);
  CHECK(refuted > 60);
}

TEST_CASE("a pass that goes wrong is found, though all later hints are true", "[property]") {
  unsigned refuted = 0;
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    TrailedMapping trial(seed);
    // The mapper has worked faithfully, but on a design in which one gate differs.
    const Aig mapped_design = trial.circuit.aig;
    Aig& design = trial.circuit.aig = Aig(mapped_design.num_inputs());
    SubjectGraph graph = as_graph(mapped_design);
    graph.gates[graph.first_gate + trial.dice.below(mapped_design.num_ands())].a ^= 1U;
    const std::vector<Literal> images = copy_logic(graph, design);
    for (const Literal output : graph.outputs) design.add_output(translate(images, output));
    if (trial.is_right()) continue;
    REQUIRE_FALSE(prove_by_trail(design, trial.mapped.trail, trial.mapped.netlist, 2));
    ++refuted;
  }
  CHECK(refuted > 6);
}

TEST_CASE("a false choice is not confirmed") {
  // x & y, where the first fanin of the choice is right and the second is x & !y.
  const Literal x = Aig::input(0);
  const Literal y = Aig::input(1);
  SubjectGraph graph;
  graph.first_gate = 3;
  graph.gates = {{}, {}, {}, {x, y}, {x, invert(y)}};
  graph.outputs = {literal_of(3)};
  Derivation derivation{{std::make_shared<const Version>(Version{graph, {}})}};
  graph.gates.push_back({literal_of(3), literal_of(4), GateKind::choice});
  graph.outputs = {literal_of(5)};
  derivation.choices = std::make_shared<const SubjectGraph>(graph);
  const SubjectGraph confirmed = confirm_choices(derivation).value_or(graph);
  CHECK(confirmed.gates[5].b == literal_of(3));

  std::swap(graph.gates[5].a, graph.gates[5].b);
  derivation.choices = std::make_shared<const SubjectGraph>(graph);
  CHECK_FALSE(confirm_choices(derivation));
}

TEST_CASE("the circuit solver agrees with exhaustive simulation", "[property]") {
  constexpr unsigned inputs = 10;
  constexpr unsigned words = (1U << inputs) / 64;
  unsigned equal = 0;
  unsigned different = 0;
  unsigned given_up = 0;
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = make_random_circuit(dice, inputs, 150);
    Aig aig = circuit.aig;
    MapParams params;
    params.effort = Effort::fast;
    // The LUTs give many nodes a twin of another structure.
    copy_logic(map_circuit(circuit, {}, params).netlist, aig);
    std::vector<std::array<Truth, words>> tables(aig.num_nodes());
    const auto value = [&](Literal literal, unsigned word) {
      return negate_if(tables[node_of(literal)][word], is_inverted(literal));
    };
    for (Node node = 1; node < aig.num_nodes(); ++node) {
      for (unsigned word = 0; word < words; ++word) {
        tables[node][word] = aig.is_and(node)
                                 ? value(aig.fanin0(node), word) & value(aig.fanin1(node), word)
                             : node <= 6 ? variable_truth[node - 1]
                                         : negate_if(0, (word >> (node - 7) & 1U) != 0);
      }
    }
    const Miter miter(aig);
    CircuitSolver solver(miter);
    for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
      const auto twin = static_cast<Node>(std::ranges::find(tables, tables[node]) - tables.begin());
      const Literal other = twin < node ? literal_of(twin) : dice.below(2 * std::size_t{node});
      const std::vector<Node> near(dice.below(2), node);
      const auto ask = [&](std::uint64_t work) {
        return solver.find_difference(literal_of(node), other, near, 100'000, work);
      };
      const SatResult hasty = ask(2);
      const SatResult result = ask(100'000'000);
      REQUIRE((hasty == result || hasty == SatResult::unknown));
      given_up += unsigned{hasty == SatResult::unknown};
      const auto differs_at = [&](unsigned row) {
        return ((tables[node][row / 64] ^ value(other, row / 64)) >> row % 64 & 1U) != 0;
      };
      const std::vector<Literal> pattern =
          result == SatResult::satisfiable ? solver.list_true_inputs() : std::vector<Literal>{};
      bool is_as_said = result != SatResult::unknown;
      for (unsigned row = 0; row < 1U << inputs; ++row) {
        const auto holds = [&](Literal input) {
          return (row >> (node_of(input) - 1) & 1U) != (input & 1U);
        };
        if (std::ranges::all_of(pattern, holds))
          is_as_said = is_as_said && differs_at(row) == (result == SatResult::satisfiable);
      }
      REQUIRE(is_as_said);
      ++(result == SatResult::satisfiable ? different : equal);
    }
  }
  CHECK(equal > 500);
  CHECK(different > 500);
  CHECK(given_up > 500);
}

}  // namespace dualmap::testing
