#pragma once

#include <cstdint>
#include <vector>

#include "base/adjacency_list.hpp"

namespace dualmap {

struct InputsFirstWalk {
  std::vector<std::uint32_t> order;       ///< Each vertex after its inputs, other than loop heads.
  std::vector<std::uint32_t> loop_heads;  ///< Every loop has one of these. They may repeat.
};

[[nodiscard]] InputsFirstWalk walk_inputs_first(const AdjacencyList& inputs);

}  // namespace dualmap
