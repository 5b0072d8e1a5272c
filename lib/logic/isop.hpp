#pragma once

#include <cstdint>
#include <vector>

#include "logic/wide_truth.hpp"

namespace dualmap {

/// A product of literals, with one bit for each variable.
struct ProductTerm {
  std::uint8_t positive = 0;
  std::uint8_t negative = 0;
};

/// A sum of products from which no term and no literal can be dropped (Minato and Morreale).
[[nodiscard]] std::vector<ProductTerm> irredundant_sop(Truth truth);
[[nodiscard]] std::vector<ProductTerm> irredundant_sop(const LutTruth& truth);

}  // namespace dualmap
