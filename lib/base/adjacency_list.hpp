#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace dualmap {

/// A fixed list of ids for each vertex, all in one array.
class AdjacencyList {
 public:
  /// `for_each_edge(add)` calls `add(vertex, id)` for every entry. It runs twice, and must give the
  /// same entries both times. A list keeps their order.
  template <typename ForEachEdge>
  AdjacencyList(std::size_t num_vertices, ForEachEdge for_each_edge) : starts_(num_vertices + 2) {
    for_each_edge([&](std::uint32_t vertex, std::uint32_t) { ++starts_[vertex + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    ids_.resize(starts_.back());
    for_each_edge(
        [&](std::uint32_t vertex, std::uint32_t id) { ids_[starts_[vertex + 1]++] = id; });
    starts_.pop_back();
  }

  [[nodiscard]] std::size_t num_vertices() const { return starts_.size() - 1; }
  [[nodiscard]] std::span<const std::uint32_t> operator[](std::uint32_t vertex) const {
    return {ids_.data() + starts_[vertex], ids_.data() + starts_[vertex + 1]};
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> ids_;
};

}  // namespace dualmap
