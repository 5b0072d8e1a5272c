#include "map/wavefront.hpp"

#include <algorithm>

namespace dualmap {

unsigned count_useful_threads(const SubjectGraph& graph) {
  constexpr Node gates_per_thread = 16000;
  constexpr Node width_per_thread = 150;
  const Node gates = graph.num_nodes() - graph.first_gate;
  const unsigned threads = gates / gates_per_thread;
  if (threads <= 1) return 1;
  std::vector<Node> levels(graph.num_nodes());
  Node depth = 1;
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    const Gate& gate = graph.gates[node];
    levels[node] = 1 + std::max(levels[node_of(gate.a)], levels[node_of(gate.b)]);
    depth = std::max(depth, levels[node]);
  }
  return std::clamp(gates / depth / width_per_thread, 1U, threads);
}

}  // namespace dualmap
