#pragma once

#include <cstdint>
#include <vector>

#include "base/depth_first.hpp"

namespace dualmap {

struct InputsFirstWalk {
  std::vector<std::uint32_t> order;       ///< Each vertex after its inputs, other than loop heads.
  std::vector<std::uint32_t> loop_heads;  ///< Every loop has one of these. They may repeat.
};

/// Of the vertices from `first_root` on, and those that they need.
[[nodiscard]] inline InputsFirstWalk walk_inputs_first(const AdjacencyList& inputs,
                                                       std::uint32_t first_root = 0) {
  InputsFirstWalk result;
  DepthFirstWalk walk(inputs.num_vertices());
  for (std::uint32_t root = first_root; root < inputs.num_vertices(); ++root) {
    walk.visit(
        root,
        [&](std::uint32_t vertex, std::uint32_t index) {
          return index < inputs[vertex].size() ? inputs[vertex][index] : DepthFirstWalk::no_input;
        },
        [&](std::uint32_t vertex, std::uint32_t index) {
          result.loop_heads.push_back(inputs[vertex][index]);
        },
        [&](std::uint32_t vertex) { result.order.push_back(vertex); });
  }
  return result;
}

}  // namespace dualmap
