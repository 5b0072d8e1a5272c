#include <random>
#include <vector>

#include "catch.hpp"
#include "map/cuts/cut_merger.hpp"
#include "map/cuts/cut_store.hpp"
#include "restructure/balance.hpp"

namespace dualmap {
namespace {

/// Six inputs, so that one word holds a node's whole function.
Aig random_small_aig(std::mt19937_64& random, unsigned gates) {
  Aig aig(cut_width);
  const auto pick = [&] { return static_cast<Literal>(2 + random() % (2 * aig.num_nodes() - 2)); };
  for (unsigned i = 0; i < gates; ++i) {
    const Literal a = pick();
    const Literal b = pick();
    const Literal gate = random() % 4 == 0 ? aig.add_xor(a, b) : aig.add_and(a, b);
    if (random() % 4 == 0) aig.add_output(gate);
  }
  return aig;
}

Truth function_of(const std::vector<Truth>& functions, Literal literal) {
  return negate_if(functions[node_of(literal)], is_inverted(literal));
}

std::vector<Truth> input_functions() {
  std::vector<Truth> functions{0};
  functions.insert(functions.end(), variable_truth.begin(), variable_truth.end());
  return functions;
}

std::vector<Truth> node_functions(const Aig& aig) {
  std::vector<Truth> functions = input_functions();
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    functions.push_back(function_of(functions, aig.fanin0(node)) &
                        function_of(functions, aig.fanin1(node)));
  }
  return functions;
}

Truth cut_function(const Cut& cut, const std::vector<Truth>& functions) {
  std::array<Truth, cut_width> inputs{};
  for (unsigned i = 0; i < cut_width; ++i) inputs[i] = functions[cut.inputs.ids[i]];
  return evaluate(cut.truth, inputs, cut_width);
}

bool is_tight(const Cut& cut) {
  return support_mask(cut.truth) + 1 == 1U << cut.inputs.size() &&
         std::is_sorted(cut.inputs.begin(), cut.inputs.end(), std::less_equal{});
}

std::vector<unsigned> node_levels(const Aig& aig) {
  std::vector<unsigned> levels(aig.num_nodes());
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    levels[node] =
        1 + std::max(levels[node_of(aig.fanin0(node))], levels[node_of(aig.fanin1(node))]);
  }
  return levels;
}

TEST_CASE("the AIG folds constants and shares equal nodes") {
  Aig aig(2);
  const Literal a = Aig::input(0);
  const Literal b = Aig::input(1);
  CHECK(aig.add_and(a, invert(a)) == literal_false);
  CHECK(aig.add_and(a, literal_true) == a);
  CHECK(aig.find_and(a, b) == no_literal);
  const Literal both = aig.add_and(a, b);
  aig.release_hash_table();
  CHECK(aig.add_and(b, a) == both);
  CHECK(aig.num_ands() == 1);
}

TEST_CASE("balancing turns a chain into a tree") {
  Aig chain(1000);
  Literal all = literal_true;
  for (unsigned i = 0; i < chain.num_inputs(); ++i) all = chain.add_and(all, Aig::input(i));
  chain.add_output(all);
  const Aig tree = balance(chain).aig;
  CHECK(tree.num_ands() == 999);
  CHECK(node_levels(tree)[node_of(tree.outputs()[0])] == 10);
}

TEST_CASE("balancing keeps every function and adds no level") {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 500; ++trial) {
    const Aig aig = random_small_aig(random, 40);
    const RebuiltAig balanced = balance(aig);
    const std::vector<Truth> before = node_functions(aig);
    const std::vector<Truth> after = node_functions(balanced.aig);
    const std::vector<unsigned> old_levels = node_levels(aig);
    const std::vector<unsigned> new_levels = node_levels(balanced.aig);
    for (std::size_t i = 0; i < aig.outputs().size(); ++i) {
      const Literal old_output = aig.outputs()[i];
      const Literal new_output = balanced.aig.outputs()[i];
      REQUIRE(function_of(before, old_output) == function_of(after, new_output));
      REQUIRE(new_levels[node_of(new_output)] <= old_levels[node_of(old_output)]);
    }
  }
}

TEST_CASE("make_cut takes repeated, constant and inverted inputs in any order") {
  std::mt19937_64 random(2);
  const std::vector<Truth> functions = input_functions();
  for (int trial = 0; trial < 2000; ++trial) {
    const Truth truth = random();
    std::array<Literal, cut_width> literals{};
    std::array<Truth, cut_width> inputs{};
    for (unsigned i = 0; i < cut_width; ++i) {
      literals[i] = static_cast<Literal>(random() % (2 * functions.size()));
      inputs[i] = function_of(functions, literals[i]);
    }
    const Cut cut = make_function<cut_width>(truth, literals, cut_width);
    REQUIRE(is_tight(cut));
    REQUIRE(cut_function(cut, functions) == evaluate(truth, inputs, cut_width));
  }
}

TEST_CASE("absorbing a leaf composes the functions, within the size limit") {
  const Cut inner{{{1, 2}}, variable_truth[0] ^ variable_truth[1]};
  const Cut outer{{{2, 3, 4}}, variable_truth[0] & variable_truth[1] & ~variable_truth[2]};
  const Cut expected{{{1, 2, 3}}, variable_truth[0] & variable_truth[1] & variable_truth[2]};
  CHECK(absorb_input(outer, 4, inner, 3) == expected);
  CHECK_FALSE(absorb_input(outer, 4, inner, 2).has_value());
}

TEST_CASE("merged cuts compute their node, with and without vector instructions") {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Literal> images;
    const SubjectGraph graph = build_subject_graph(random_small_aig(random, 80), images);
    const MergeLimits limits{static_cast<unsigned>(2 + random() % 5),
                             static_cast<unsigned>(1 + random() % 20),
                             static_cast<unsigned>(random() % 4)};
    const CutCosts costs{{0, 0, 1, 1, 1, 1, 1}, DelayModel::unit};
    CutMerger vector(limits, costs, true);
    CutMerger portable(limits, costs, false);
    CutStore store(graph.num_nodes());
    std::vector<Truth> functions = input_functions();
    std::vector<LeafCost> leaf_costs(graph.num_nodes());
    for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
      const Gate& gate = graph.gates[node];
      const Truth a = function_of(functions, gate.a);
      const Truth b = function_of(functions, gate.b);
      functions.push_back(gate.kind == GateKind::xor_gate ? a ^ b : a & b);
      leaf_costs[node] = {static_cast<Area>(random() % 999), static_cast<Time>(random() % 4)};
      const MergeJob job{gate, store[node_of(gate.a)], store[node_of(gate.b)],
                         Ranking(trial % 5, 2), leaf_costs.data()};
      CutSet set;
      CutSet twin;
      vector.merge(job, set);
      portable.merge(job, twin);
      store.save(node, set);
      REQUIRE(set.num_cuts == twin.num_cuts);
      REQUIRE(set.num_cuts > 0);
      for (unsigned i = 0; i < set.num_cuts; ++i) {
        const Cut cut = store[node].cut(i);
        REQUIRE((cut == twin.view().cut(i) && is_tight(cut) &&
                 cut.inputs.size() <= limits.lut_size &&
                 cut_function(cut, functions) == functions[node]));
      }
    }
  }
}

TEST_CASE("a cleared store reuses its memory for sets of other sizes") {
  constexpr Node nodes = 20'000;
  CutStore store(nodes);
  const auto fill = [&](unsigned num_leaves) {
    for (Node node = 0; node < nodes; ++node) {
      CutSet set;
      set.num_leaves = num_leaves;
      set.num_cuts = 1;
      set.masks[0] = 1;
      set.leaves[0] = node;
      store.save(node, set);
    }
  };
  fill(4);
  const CutTruth* first_record = store[0].truths;
  store.clear();
  REQUIRE(store[0].num_cuts == 0);
  REQUIRE(store[nodes - 1].num_cuts == 0);
  fill(20);
  REQUIRE(store[0].truths == first_record);
  for (Node node = 0; node < nodes; ++node) {
    REQUIRE((store[node].num_leaves == 20 && store[node].cut(0).inputs.ids[0] == node));
  }
}

TEST_CASE("inserting a cut keeps the others intact") {
  const Cut first{{{2, 5}}, variable_truth[0] & variable_truth[1]};
  const Cut second{{{1, 3, 5}}, variable_truth[0] ^ variable_truth[1] ^ variable_truth[2]};
  CutSet set;
  set.insert(first);
  set.insert(second);
  set.insert({{{2, 3, 5}}, second.truth});  // Contains the first, so it is of no use.
  REQUIRE(set.num_cuts == 2);
  CHECK(set.view().cut(0) == first);
  CHECK(set.view().cut(1) == second);
}

}  // namespace
}  // namespace dualmap
