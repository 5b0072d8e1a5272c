// Undirected graphs, as a list of edges and as flat adjacency lists.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace dualmap {

/// Joins two different vertices. A list may hold an edge more than once.
struct Edge {
  std::uint32_t a = 0;
  std::uint32_t b = 0;
};

class Graph {
 public:
  Graph(std::uint32_t vertex_count, std::span<const Edge> edges);

  [[nodiscard]] std::uint32_t vertex_count() const {
    return static_cast<std::uint32_t>(starts_.size() - 1);
  }
  [[nodiscard]] std::size_t degree(std::uint32_t vertex) const {
    return starts_[vertex + 1] - starts_[vertex];
  }
  [[nodiscard]] std::span<const std::uint32_t> neighbours(std::uint32_t vertex) const {
    return {neighbours_.data() + starts_[vertex], degree(vertex)};
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> neighbours_;
};

}  // namespace dualmap
