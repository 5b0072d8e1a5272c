#include "opt/optimize.hpp"

#include <utility>

#include "opt/balance.hpp"
#include "opt/flatten.hpp"
#include "opt/merge_equal.hpp"
#include "opt/pack_trees.hpp"
#include "opt/resubstitute.hpp"
#include "opt/rewrite.hpp"

namespace dualmap {

Restructured balanced_graph(const Aig& aig) {
  RebuiltAig balanced = balance(aig);
  std::vector<Literal> images;
  SubjectGraph graph = build_subject_graph(balanced.aig, images);
  translate_all(images, balanced.images);
  return {std::move(graph), std::move(balanced.images)};
}

Restructured rebalance(const SubjectGraph& graph) {
  Aig aig(graph.first_gate - 1);
  aig.reserve(graph.num_nodes());
  std::vector<Literal> images(graph.num_nodes());
  for (Node node = 0; node < graph.num_nodes(); ++node) {
    const Gate gate = graph.gates[node].translated(images);
    images[node] = !graph.is_gate(node)              ? literal_of(node)
                   : gate.kind == GateKind::xor_gate ? aig.add_xor(gate.a, gate.b)
                                                     : aig.add_and(gate.a, gate.b);
  }
  for (const Literal output : graph.outputs) aig.add_output(translate(images, output));
  // As an output, an XOR's top AND does not dissolve into the tree above it.
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    if (graph.gates[node].kind == GateKind::xor_gate) aig.add_output(images[node]);
  }
  Restructured result = balanced_graph(aig);
  result.graph.outputs.resize(graph.outputs.size());
  translate_all(result.images, images);
  return {std::move(result.graph), std::move(images)};
}

void Restructurer::apply(Restructured pass) {
  places_ = choices_.follow(places_, pass);
  graph_ = std::move(pass.graph);
}

void Restructurer::add_version(bool is_smallest) {
  places_ = choices_.add(graph_, std::move(places_), is_smallest);
}

void Restructurer::add_smaller_version() {
  constexpr ResubParams narrow{.leaves = 8, .new_gates = 2};
  constexpr ResubParams wide{.leaves = 10, .new_gates = 3};
  if (params_.effort == Effort::high) {
    apply(merge_equal_nodes(graph_, 1));
    apply(resubstitute(graph_, narrow));
    apply(rewrite(graph_, RewriteGoal::fewer_gates, params_.vector_instructions));
    // Each turn ends in a local optimum; balancing and other shapes open the next.
    for (const ResubParams& params : {narrow, wide, narrow}) {
      apply(resubstitute(graph_, params));
      apply(rebalance(graph_));
      apply(rewrite(graph_, RewriteGoal::other_shapes, params_.vector_instructions));
    }
    apply(resubstitute(graph_, narrow));
  } else {
    // The largest circuits are the quickest to map, gate for gate, and leave time for one pass.
    constexpr Node large = 200000;
    const bool is_thorough = params_.effort == Effort::standard && graph_.num_nodes() < large;
    if (is_thorough) apply(merge_equal_nodes(graph_, 0));
    apply(rewrite(graph_, RewriteGoal::fewer_gates, params_.vector_instructions));
    if (is_thorough) apply(resubstitute(graph_, narrow));
  }
  add_version(true);
}

void Restructurer::add_shallower_versions() {
  apply(rewrite(graph_, RewriteGoal::fewer_levels, params_.vector_instructions));
  apply(rebalance(graph_));
  add_version(false);
  apply(resubstitute(graph_, {}));
  apply(rewrite(graph_, RewriteGoal::fewer_levels, params_.vector_instructions));
  apply(flatten(graph_, params_.vector_instructions));
  apply(rebalance(graph_));
  apply(pack_trees(graph_, params_.lut_size.value_or(max_lut_size), params_.vector_instructions));
  add_version(false);
}

}  // namespace dualmap
