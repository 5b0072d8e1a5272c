// The top of a function's disjoint-support decomposition.
#pragma once

#include <cstdint>
#include <vector>

#include "logic/lut_function.hpp"

namespace dualmap {

enum class Connective : std::uint8_t { conjunction, parity };

/// The most functions, on disjoint variables, whose conjunction or parity is `truth`. A parity's
/// inversion goes to the last of them. Needs a function that is not constant.
[[nodiscard]] std::vector<LutTruth> split_operands(const LutTruth& truth, Connective connective);

}  // namespace dualmap
