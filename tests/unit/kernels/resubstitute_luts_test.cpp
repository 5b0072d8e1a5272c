#include "map/anneal/resubstitute_luts.hpp"

#include <algorithm>
#include <vector>

#include "catch.hpp"
#include "flow/plan.hpp"
#include "map/passes/cover_passes.hpp"
#include "mapping_checks.hpp"

namespace dualmap::testing {
namespace {

/// Every node's value on one block of 64 input patterns.
std::vector<Truth> simulate_gates(const SubjectGraph& graph, unsigned block) {
  std::vector<Truth> values(graph.num_nodes());
  const auto value_of = [&](Literal literal) {
    return negate_if(values[node_of(literal)], is_inverted(literal));
  };
  for (Node node = 1; node < graph.num_nodes(); ++node) {
    const Gate& gate = graph.gates[node];
    if (graph.is_gate(node)) {
      values[node] = gate.apply(value_of(gate.a), value_of(gate.b));
    } else if (node <= cut_width) {
      values[node] = variable_truth[node - 1];
    } else {
      values[node] = negate_if(0, (block >> (node - 1 - cut_width) & 1U) != 0);
    }
  }
  return values;
}

bool is_proper(const Cut& cut, Node node, unsigned lut_size) {
  const unsigned size = cut.inputs.size();
  return size <= lut_size && support_mask(cut.truth) == (1U << size) - 1 &&
         std::ranges::max(cut.inputs.ids) < node;
}

bool computes(const Cut& cut, Node node, const std::vector<Truth>& values) {
  std::array<Truth, cut_width> inputs{};
  std::ranges::transform(cut.inputs.ids, inputs.begin(), [&](Node leaf) { return values[leaf]; });
  return evaluate(cut.truth, inputs, cut_width) == values[node];
}

std::size_t count_wrong_cuts(const SubjectGraph& graph, const CutStore& store, unsigned lut_size) {
  const unsigned blocks = 1U << (std::max(graph.first_gate - 1, cut_width) - cut_width);
  std::size_t wrong = 0;
  for (unsigned block = 0; block < blocks; ++block) {
    const std::vector<Truth> values = simulate_gates(graph, block);
    for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
      for (unsigned i = 0; i < store[node].num_cuts; ++i) {
        const Cut cut = store[node].cut(i);
        wrong += unsigned{!is_proper(cut, node, lut_size) || !computes(cut, node, values)};
      }
    }
  }
  return wrong;
}

/// The cover in which every gate is a LUT, with no deadline.
Cover cover_gate_by_gate(const SubjectGraph& graph) {
  Cover cover(graph, {});
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    const Gate& gate = graph.gates[node];
    cover.choose(node, make_function<cut_width>(gate.apply(variable_truth[0], variable_truth[1]),
                                                {gate.a, gate.b}, 2));
  }
  cover.count_references();
  return cover;
}

/// Moves each LUT to one of the cuts in its set, so that the next proposals meet wider LUTs.
std::size_t take_any_cuts(Cover& cover, const CutStore& store, Dice& dice) {
  std::size_t changed = 0;
  for (Node node = cover.graph.first_gate; node < cover.graph.num_nodes(); ++node) {
    if (store[node].num_cuts == 0) continue;
    const Cut cut = store[node].cut(dice.below(store[node].num_cuts));
    changed += unsigned{cut != cover.cuts[node]};
    cover.choose(node, cut);
  }
  cover.count_references();
  return changed;
}

}  // namespace

TEST_CASE("every proposed cut computes its node", "[resubstitute_luts]") {
  std::size_t changed = 0;
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const unsigned num_inputs = dice.one_in(100) ? max_window_inputs : dice.between(2, 9);
    const Circuit circuit = make_random_circuit(dice, num_inputs, dice.between(1, 2 * num_inputs));
    std::vector<Literal> images;
    const SubjectGraph graph = build_subject_graph(circuit.aig, images);
    Cover cover = cover_gate_by_gate(graph);
    CutStore store(graph.num_nodes());
    const ProposalParams params{.lut_size = dice.between(2, cut_width),
                                .window_inputs = dice.between(cut_width, max_window_inputs),
                                .window_nodes = dice.between(2 * max_window_inputs, 64),
                                .new_leaves = dice.between(1, 4),
                                .steps = dice.between(10, 60),
                                .seed = seed};
    for (int round = 0; round < 2; ++round) {
      propose_cuts(cover, store, params);
      changed += take_any_cuts(cover, store, dice);
    }
    REQUIRE(count_wrong_cuts(graph, store, params.lut_size) == 0);
  }
  CHECK(changed > 1000);
}

TEST_CASE("resubstitution is sound, repeatable and never adds a site", "[resubstitute_luts]") {
  std::size_t saved = 0;
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = make_random_circuit(dice, most_inputs, dice.between(10, 150));
    const Architecture arch = make_random_architecture(dice);
    MapParams params;
    params.sweeps = 2;
    params.threads = 1;
    Preset preset = preset_for(params.method, params.effort);
    preset.optimize.resubstitution_rounds = 2;
    if (dice.one_in(2)) preset.cover.window_gates = dice.between(8, 64);
    Plan plan(circuit, arch, params, preset);
    plan.cover.resubstitution_sweeps = plan.cover.resubstitution_rounds = 2;
    if (dice.one_in(3)) plan.cover.proposals.lut_budget = dice.below(20);
    const MappedCircuit mapped = map_by_plan(plan);
    require_sound_mapping(mapped, circuit, arch, plan.params);
    const std::vector<RoundStats>& rounds = mapped.stats.rounds;
    for (std::size_t i = 1; i < rounds.size(); ++i) {
      if (rounds[i].name != "resubstitute") continue;
      REQUIRE(rounds[i].sites <= rounds[i - 1].sites);
      REQUIRE(rounds[i].depth <= rounds.front().depth);
      saved += rounds[i - 1].sites - rounds[i].sites;
    }
    plan.threads = 3;
    REQUIRE(identical(mapped.netlist, map_by_plan(plan).netlist));
  }
  CHECK(saved > 0);
}

}  // namespace dualmap::testing
