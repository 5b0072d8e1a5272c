#include "restructure/optimize.hpp"

#include <cassert>
#include <utility>

#include "restructure/balance.hpp"
#include "restructure/flatten.hpp"
#include "restructure/merge_equal.hpp"
#include "restructure/pack_trees.hpp"
#include "restructure/rewrite.hpp"
#include "restructure/shorten_chains.hpp"
#include "restructure/speculate.hpp"
#include "restructure/split_wide_cuts.hpp"

namespace dualmap {

Version balanced_graph(const Aig& aig) {
  RebuiltAig balanced = balance(aig);
  std::vector<Literal> images;
  SubjectGraph graph = build_subject_graph(balanced.aig, images);
  translate_all(images, balanced.images);
  return {std::move(graph), std::move(balanced.images)};
}

Version rebalance(const SubjectGraph& graph) {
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
  Version result = balanced_graph(aig);
  result.graph.outputs.resize(graph.outputs.size());
  translate_all(result.images, images);
  return {std::move(result.graph), std::move(images)};
}

Version Restructurer::transform(Step step) const {
  const bool simd = params_.vector_instructions;
  switch (step) {
    case Step::merge:
    case Step::merge_thoroughly:
      return merge_equal_nodes(graph_, step == Step::merge ? 0 : 1);
    case Step::rewrite_for_size:
      return rewrite(graph_, RewriteGoal::fewer_gates, simd);
    case Step::rewrite_for_variety:
      return rewrite(graph_, RewriteGoal::other_shapes, simd);
    case Step::rewrite_for_depth:
      return rewrite(graph_, RewriteGoal::fewer_levels, simd);
    case Step::flatten:
      return flatten(graph_, {}, simd);
    case Step::speculate:
      return speculate(graph_);
    case Step::shorten_chains:
      return shorten_chains(graph_);
    case Step::split_wide_cuts:
      // Beyond six inputs, cuts are hardly wider than a LUT.
      if (params_.lut_size <= truth_variables)
        return split_wide_cuts(graph_, params_.lut_size, simd);
      return flatten(graph_, {.cuts = 12, .terms = 16, .critical_percent = 80}, simd);
    case Step::pack_trees:
      return pack_trees(graph_, params_.lut_size, simd);
    default:
      assert(step == Step::rebalance);
      return rebalance(graph_);
  }
}

void Restructurer::run(std::span<const Step> script) {
  for (const Step step : script) {
    if (step == Step::offer || step == Step::offer_as_smallest) {
      places_ = choices_.add(graph_, std::move(places_), step == Step::offer_as_smallest);
      continue;
    }
    Version pass = transform(step);
    assert(pass.images.size() == graph_.num_nodes());
    places_ = choices_.follow(places_, pass);
    if (params_.derivation != nullptr)
      params_.derivation->versions.push_back(std::make_shared<const Version>(pass));
    graph_ = std::move(pass.graph);
    translate_all(pass.images, images_);
    if (images_.empty()) images_ = std::move(pass.images);
  }
}

}  // namespace dualmap
