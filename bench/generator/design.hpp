// A synchronous design with its flip-flops cut out: each is an input and an output.
#pragma once

#include <cstdint>

#include "gates.hpp"

namespace dualmap::generator {

struct DesignParams {
  std::uint64_t ands = 0;  ///< The last block may exceed this by a few thousand.
  std::uint64_t seed = 0;
  std::uint64_t stages = 3;  ///< The most blocks in series between flip-flops.
};

[[nodiscard]] Gates generate_design(const DesignParams& params);

}  // namespace dualmap::generator
