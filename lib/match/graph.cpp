#include "match/graph.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {

void Graph::add_edges(std::span<const Edge> edges) {
  std::size_t end = neighbours_.size();
  std::size_t room = 2 * edges.size();
  for (const Edge& edge : edges) {
    for (const std::uint32_t vertex : {edge.a, edge.b}) {
      if (lists_[vertex].arriving++ == 0) room += lists_[vertex].length;
    }
  }
  neighbours_.resize(end + room);
  const auto append = [&](List& list, std::uint32_t neighbour) {
    if (list.arriving != 0) {
      std::copy_n(neighbours_.data() + list.start, list.length, neighbours_.data() + end);
      list.start = end;
      end += list.length + std::exchange(list.arriving, 0);
    }
    neighbours_[list.start + list.length++] = neighbour;
  };
  for (const Edge& edge : edges) {
    append(lists_[edge.a], edge.b);
    append(lists_[edge.b], edge.a);
  }
}

}  // namespace dualmap
