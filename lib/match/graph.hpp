// An undirected graph that only grows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace dualmap {

/// Joins two different vertices. A graph may hold an edge more than once.
struct Edge {
  std::uint32_t a = 0;
  std::uint32_t b = 0;
};

/// Adjacency lists in one flat array. A list that a batch of edges extends moves to the end.
class Graph {
 public:
  explicit Graph(std::size_t vertex_count) : lists_(vertex_count) {}

  void add_edges(std::span<const Edge> edges);

  [[nodiscard]] std::uint32_t degree(std::uint32_t vertex) const { return lists_[vertex].length; }
  [[nodiscard]] std::span<const std::uint32_t> neighbours(std::uint32_t vertex) const {
    return {neighbours_.data() + lists_[vertex].start, degree(vertex)};
  }

 private:
  struct List {
    std::size_t start = 0;
    std::uint32_t length = 0;
    std::uint32_t arriving = 0;  ///< Neighbours of the present batch that have no room yet.
  };

  std::vector<List> lists_;
  std::vector<std::uint32_t> neighbours_;
};

}  // namespace dualmap
