// Builds sums of products with their common parts taken out first, after Rajski and Vasudevamurthy.
//
// A divisor is a product of two literals, or a sum of two products with at most four literals in
// all. The one that saves most becomes a gate, and a literal in every cube that held it.
#pragma once

#include <vector>

#include "base/work.hpp"
#include "network/aig.hpp"

namespace dualmap {

/// Ascending literals of the graph.
using Product = std::vector<Literal>;
using Sum = std::vector<Product>;

/// Returns the literal of each sum. Once the work is used up, no more is taken out.
[[nodiscard]] std::vector<Literal> build_with_shared_divisors(Aig& aig,
                                                              const std::vector<Sum>& sums,
                                                              WorkMeter& meter);

}  // namespace dualmap
