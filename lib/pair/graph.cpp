#include "pair/graph.hpp"

#include <numeric>

namespace dualmap {

Graph::Graph(std::uint32_t vertex_count, std::span<const Edge> edges)
    : starts_(std::size_t{vertex_count} + 1), neighbours_(2 * edges.size()) {
  for (const Edge& edge : edges) {
    ++starts_[edge.a];
    ++starts_[edge.b];
  }
  // Each list is filled from its end, which leaves the cursor at its start.
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (const Edge& edge : edges) {
    neighbours_[--starts_[edge.a]] = edge.b;
    neighbours_[--starts_[edge.b]] = edge.a;
  }
}

}  // namespace dualmap
