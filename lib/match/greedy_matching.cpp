#include "match/greedy_matching.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace dualmap {

// Under a total order, no earlier edge touches an end of a mutual-best edge. One sweep therefore
// commits the same pairs as a pass for the mutual-best edges followed by a greedy one.
void match_greedily(std::vector<ScoredEdge> edges, std::span<std::uint32_t> partners) {
  for (auto& [score, edge] : edges) {
    if (edge.a > edge.b) std::swap(edge.a, edge.b);
  }
  std::sort(edges.begin(), edges.end(), [](const ScoredEdge& x, const ScoredEdge& y) {
    return std::tie(y.score, x.edge.a, x.edge.b) < std::tie(x.score, y.edge.a, y.edge.b);
  });
  for (const auto& [score, edge] : edges) {
    if (partners[edge.a] != no_partner || partners[edge.b] != no_partner) continue;
    partners[edge.a] = edge.b;
    partners[edge.b] = edge.a;
  }
}

}  // namespace dualmap
