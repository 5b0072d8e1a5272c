#include "restructure/split_wide_cuts.hpp"

#include <utility>
#include <vector>

#include "logic/bound_code.hpp"
#include "map/wide_cuts.hpp"
#include "network/sop_builder.hpp"
#include "restructure/optimize.hpp"

namespace dualmap {
namespace {

Literal build_two_levels(const WideCut& cut, const std::vector<Literal>& images,
                         SopBuilder& builder) {
  SmallList<Literal, max_lut_size> leaves;
  SmallList<Literal, max_lut_size> top_inputs;
  for (const Node leaf : cut.function.inputs) {
    if ((cut.free >> leaves.size() & 1U) != 0) top_inputs.push_back(images[leaf]);
    leaves.push_back(images[leaf]);
  }
  // With one seed, like cuts get like codes, which they may then share.
  Random random(1);
  const auto [code, top] = split_in_two_levels(cut.function.truth, leaves.size(), cut.free, random);
  for (const LutTruth& bit : code) top_inputs.push_back(builder.build(bit, leaves));
  return builder.build(top, top_inputs);
}

}  // namespace

Version split_wide_cuts(const SubjectGraph& graph, unsigned lut_size, bool vector_instructions) {
  const std::vector<WideCut> cuts = choose_wide_cuts(graph, lut_size, vector_instructions);
  Aig aig(graph.first_gate - 1);
  SopBuilder builder(aig);
  std::vector<Literal> images(graph.num_nodes());
  auto next = cuts.begin();
  for (Node node = 0; node < graph.num_nodes(); ++node) {
    const Gate gate = graph.gates[node].translated(images);
    if (next != cuts.end() && next->root == node) {
      images[node] = build_two_levels(*next++, images, builder);
    } else {
      images[node] = !graph.is_gate(node)              ? literal_of(node)
                     : gate.kind == GateKind::xor_gate ? aig.add_xor(gate.a, gate.b)
                                                       : aig.add_and(gate.a, gate.b);
    }
  }
  for (const Literal output : graph.outputs) aig.add_output(translate(images, output));
  std::vector<Literal> places;
  SubjectGraph result = build_subject_graph(aig, places);
  translate_all(places, images);
  return {std::move(result), std::move(images)};
}

}  // namespace dualmap
