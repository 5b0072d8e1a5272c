#include "cover/wavefront.hpp"

#include <algorithm>

namespace dualmap {

unsigned count_useful_threads(const SubjectGraph& graph) {
  constexpr Node gates_per_thread = 16000;
  constexpr Node width_per_thread = 150;
  const Node gates = graph.num_nodes() - graph.first_gate;
  const unsigned threads = gates / gates_per_thread;
  if (threads <= 1) return 1;
  const Node depth = std::ranges::max(graph.count_levels());
  return std::clamp(gates / depth / width_per_thread, 1U, threads);
}

}  // namespace dualmap
