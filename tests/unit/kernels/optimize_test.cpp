#include "restructure/optimize.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "catch.hpp"
#include "flow/subject.hpp"
#include "graph_simulation.hpp"
#include "mapping_checks.hpp"
#include "restructure/flatten.hpp"
#include "restructure/merge_equal.hpp"
#include "restructure/pack_trees.hpp"
#include "restructure/rewrite.hpp"
#include "restructure/shorten_chains.hpp"
#include "restructure/speculate.hpp"
#include "restructure/split_wide_cuts.hpp"
#include "timing/network_timing.hpp"

namespace dualmap::testing {
namespace {

constexpr std::array every_effort = {Effort::fast, Effort::standard, Effort::high};

bool is_topological(const SubjectGraph& graph) {
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    if (node_of(std::max(graph.gates[node].a, graph.gates[node].b)) >= node) return false;
  }
  return true;
}

void require_same_functions(const SubjectGraph& graph, const Version& pass) {
  REQUIRE((pass.graph.outputs.size() == graph.outputs.size() && is_topological(pass.graph) &&
           keeps_functions(graph, pass)));
}

/// Returns the number of choice gates.
std::size_t require_proper_choices(const SubjectGraph& graph) {
  REQUIRE(is_topological(graph));
  std::vector<std::uint32_t> readers = graph.count_readers();
  for (const Literal output : graph.outputs) ++readers[node_of(output)];
  std::vector<Gate> choices;
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    const Gate& gate = graph.gates[node];
    if (gate.kind != GateKind::choice) continue;
    const bool is_copy = std::ranges::count(choices, gate) > 0;
    if (!is_copy) choices.push_back(gate);
    // The copy that drives an output's second polarity is the one other reader allowed.
    if (is_copy && std::ranges::count(graph.outputs, node, node_of) == readers[node]) {
      --readers[node_of(gate.a)];
      --readers[node_of(gate.b)];
    }
  }
  REQUIRE(std::ranges::all_of(choices, [&](const Gate& gate) {
    return readers[node_of(gate.a)] == 1 && readers[node_of(gate.b)] == 1;
  }));
  for (unsigned word = 0; word * 64 < 1U << (graph.first_gate - 1); ++word) {
    const Words values = simulate_rows(graph, word);
    REQUIRE(std::ranges::all_of(choices, [&](const Gate& gate) {
      return value_of(values, gate.a) == value_of(values, gate.b);
    }));
  }
  return choices.size();
}

double delay_of(const Circuit& circuit, const LutNetwork& netlist, const Architecture& arch) {
  const std::vector<double> arrivals = arrival_times(circuit, netlist, arch);
  double latest = 0;
  for (const auto sink : netlist.sinks) latest = std::max(latest, arrivals[sink]);
  return latest;
}

void draw_delays(Dice& dice, Architecture& arch) {
  double delay = dice.between(1, 4);
  for (double& entry : arch.delay) entry = delay += dice.below(3);
  for (auto& paired : arch.paired_delay) {
    const unsigned extra = dice.below(3);
    for (double& entry : paired.emplace(arch.delay)) entry += extra;
  }
}

TEST_CASE("every transformation keeps the function of every node", "[optimize][property]") {
  for (std::uint32_t seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const unsigned inputs = dice.between(1, dice.one_in(8) ? most_inputs : 6);
    SubjectGraph graph = graph_of(make_random_circuit(dice, inputs, dice.between(1, 24)).aig);
    const auto transform = [&](unsigned kind) {
      if (kind == 0) return speculate(graph);
      if (kind == 1) return rewrite(graph, RewriteGoal::fewer_gates);
      if (kind == 2) return rewrite(graph, RewriteGoal::other_shapes);
      if (kind == 3) return rewrite(graph, RewriteGoal::fewer_levels);
      if (kind == 4) return pack_trees(graph, dice.between(2, 6));
      if (kind == 7) return flatten(graph);
      if (kind == 8) return shorten_chains(graph);
      if (kind == 9) return split_wide_cuts(graph, dice.between(2, 6), true);
      return kind == 5 ? rebalance(graph) : merge_equal_nodes(graph, seed % 2);
    };
    // Each comes first in turn, and so meets both raw graphs and the results of the others.
    constexpr unsigned kinds = 10;
    for (unsigned step = 0; step < kinds; ++step) {
      const unsigned kind = (seed + step) % kinds;
      CAPTURE(kind);
      Version pass = transform(kind);
      require_same_functions(graph, pass);
      if (dice.one_in(2)) graph = std::move(pass.graph);
    }
  }
}

TEST_CASE("choices are equal, unshared and free of cycles", "[optimize][property]") {
  std::size_t choices = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = draw_circuit(dice);
    const SubjectGraph original = graph_of(circuit.aig);
    MapParams params;
    params.effort = every_effort[seed % 3];
    params.balance = dice.one_in(2);
    params.optimize = true;
    const Architecture arch;
    const Plan plan(circuit, arch, params, preset_for(params.method, params.effort));
    for (const Subject& subject : subjects_with_choices(plain_version(plan), plan, {})) {
      choices += require_proper_choices(subject.graph);
      require_same_functions(
          original, {subject.graph, std::vector<Literal>(original.num_nodes(), no_literal)});
    }
  }
  CHECK(choices > 300);
}

TEST_CASE("a cycle of classes is broken, and the original structure stays", "[optimize]") {
  // x = a b is also y + x, and y = x c reads x.
  Aig aig(3);
  const Literal x = aig.add_and(Aig::input(0), Aig::input(1));
  const Literal y = aig.add_and(x, Aig::input(2));
  aig.add_output(y);
  const SubjectGraph original = graph_of(aig);
  SubjectGraph cyclic = original;
  cyclic.gates.push_back({invert(x), invert(y)});

  ChoiceBuilder builder(original.first_gate);
  const ChoiceBuilder::Places places = builder.add(original, {}, true);
  builder.equate(places[node_of(x)], invert(builder.add(cyclic, places, false).back()));
  const Version result = builder.finish(std::array{places[node_of(y)]});
  CHECK(require_proper_choices(result.graph) == 0);
  require_same_functions(original, result);
  CHECK(result.graph.num_nodes() == original.num_nodes());
}

TEST_CASE("redundant logic shrinks", "[optimize]") {
  // a b + a c needs two gates.
  Aig aig(3);
  const Literal ab = aig.add_and(Aig::input(0), Aig::input(1));
  const Literal ac = aig.add_and(Aig::input(0), Aig::input(2));
  aig.add_output(invert(aig.add_and(invert(ab), invert(ac))));
  const SubjectGraph graph = graph_of(aig);
  REQUIRE(graph.num_nodes() == graph.first_gate + 3);
  CHECK(rewrite(graph, RewriteGoal::fewer_gates).graph.num_nodes() == graph.first_gate + 2);
}

TEST_CASE("a product of 36 inputs packs into two levels", "[optimize]") {
  Dice dice(0);
  Circuit circuit = make_random_circuit(dice, 36, 0);
  circuit.aig = Aig(36);
  Literal product = literal_true;
  for (std::uint32_t i = 0; i < 36; ++i) product = circuit.aig.add_and(product, Aig::input(i));
  circuit.aig.add_output(product);
  circuit.output_names.resize(1);
  MapParams params;
  params.effort = Effort::high;
  params.sweeps = 2;
  params.optimize = true;
  const MapStats stats = map_circuit(circuit, {}, params).stats;
  CHECK(stats.depth == 2);
  CHECK(stats.luts == 7);
}

TEST_CASE("optimized mappings are sound, and never worse", "[optimize][property]") {
  std::size_t gains = 0;
  for (std::uint32_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = draw_circuit(dice);
    Architecture arch = make_random_architecture(dice);
    if (dice.one_in(2)) draw_delays(dice, arch);
    MapParams params;
    params.effort = every_effort[seed % 3];
    params.sweeps = dice.below(4);
    if (dice.one_in(2)) params.lut_size = dice.between(2, arch.k_single);
    const MappedCircuit plain = map_circuit(circuit, arch, params);
    params.optimize = true;
    const MappedCircuit mapped = map_circuit(circuit, arch, params);
    require_sound_mapping(mapped, circuit, arch, params);
    // With unit delays, the delay is the depth.
    const double delay = delay_of(circuit, mapped.netlist, arch);
    const double plain_delay = delay_of(circuit, plain.netlist, arch);
    REQUIRE(delay <= plain_delay);
    if (delay == plain_delay) REQUIRE(mapped.stats.sites <= plain.stats.sites);
    if (mapped.stats.sites < plain.stats.sites) ++gains;
  }
  CHECK(gains > 20);
}

}  // namespace
}  // namespace dualmap::testing
