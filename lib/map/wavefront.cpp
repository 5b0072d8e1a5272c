#include "map/wavefront.hpp"

#include <algorithm>

namespace dualmap {

Parallelism measure_parallelism(const SubjectGraph& graph) {
  constexpr Node gates_per_thread = 16000;
  constexpr Node width_per_thread = 150;
  constexpr Node fewest_gates = 12000;
  constexpr Node least_width = 3;
  const Node gates = graph.num_nodes() - graph.first_gate;
  if (gates < fewest_gates) return {};
  const Node width = gates / std::ranges::max(graph.count_levels());
  const unsigned threads = std::min(gates / gates_per_thread, width / width_per_thread);
  if (threads > 1) return {threads, false};
  return width < least_width ? Parallelism{} : Parallelism{2, true};
}

}  // namespace dualmap
