#include "opt/optimize.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string_view>
#include <utility>

#include "map/tune.hpp"
#include "opt/balance.hpp"
#include "opt/choices.hpp"
#include "opt/merge_equal.hpp"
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
  Restructured result = balanced_graph(aig);
  translate_all(result.images, images);
  return {std::move(result.graph), std::move(images)};
}

void add_versions(ChoiceBuilder& choices, SubjectGraph current, ChoiceBuilder::Places places,
                  Effort) {
  const char* script = std::getenv("O") ? std::getenv("O") : "rwrSdbs";
  bool keep = true;
  for (const char step : std::string_view(script)) {
    Restructured next;
    auto t0 = std::chrono::steady_clock::now();
    switch (step) {
      case 'S':
      case 's':
        places = choices.add(current, places, step == 'S');
        continue;
      case 'u':
        keep = !keep;
        continue;
      case 'f':
        next = merge_equal_nodes(current, 0);
        break;
      case 'F':
        next = merge_equal_nodes(current, 1);
        break;
      case 'q':
        next = resubstitute(current, {6, 1, keep});
        break;
      case 'r':
        next = resubstitute(current, {8, 2, keep});
        break;
      case 'R':
        next = resubstitute(current, {10, 3, keep});
        break;
      case 'w':
        next = rewrite(current, RewriteGoal::fewer_gates, keep);
        break;
      case 'z':
        next = rewrite(current, RewriteGoal::other_shapes, keep);
        break;
      case 'd':
        next = rewrite(current, RewriteGoal::fewer_levels);
        break;
      default:
        next = rebalance(current);
        break;
    }
    places = choices.follow(places, next);
    current = std::move(next.graph);
    if (TUNEI("V", 0))
      std::fprintf(stderr, "%c:%u/%u(%.2f) ", step, current.num_nodes() - current.first_gate,
                   std::ranges::max(current.count_levels()),
                   std::chrono::duration<double>(std::chrono::steady_clock::now() - t0).count());
  }
}

}  // namespace dualmap
