#include "opt/optimize.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string_view>
#include <utility>

#include "map/tune.hpp"
#include "opt/balance.hpp"
#include "opt/choices.hpp"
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

void Restructurer::script(const char* script) {
  for (const char step : std::string_view(script)) {
    switch (step) {
      case 'S':
      case 's':
        places_ = choices_.add(graph_, places_, step == 'S');
        continue;
      case 'f':
        apply(merge_equal_nodes(graph_, 0));
        break;
      case 'F':
        apply(merge_equal_nodes(graph_, 1));
        break;
      case 'q':
        apply(resubstitute(graph_, {6, 1}));
        break;
      case 'r':
        apply(resubstitute(graph_, {8, 2}));
        break;
      case 't':
        apply(resubstitute(graph_, {8, 3}));
        break;
      case 'R':
        apply(resubstitute(graph_, {10, 3}));
        break;
      case 'p':
        apply(flatten(graph_));
        break;
      case 'k': apply(pack_trees(graph_, 6)); break;
      case 'w':
        apply(rewrite(graph_, RewriteGoal::fewer_gates));
        break;
      case 'z':
        apply(rewrite(graph_, RewriteGoal::other_shapes));
        break;
      case 'd':
        apply(rewrite(graph_, RewriteGoal::fewer_levels));
        break;
      default:
        apply(rebalance(graph_));
        break;
    }
    if (TUNEI("V", 0))
      std::fprintf(stderr, "%c:%u/%u ", step, graph_.num_nodes() - graph_.first_gate,
                   std::ranges::max(graph_.count_levels()));
  }
}

void Restructurer::add_smaller_version(Effort) {
  script(std::getenv("O") ? std::getenv("O") : "fwrS");
}
void Restructurer::add_shallower_versions() { script(std::getenv("D") ? std::getenv("D") : "dbs"); }

}  // namespace dualmap
