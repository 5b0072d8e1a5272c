// Proves two graphs equal that differ only in how they arrange their XORs, which a SAT solver can
// take ages for. Each gate gets a number by its inputs' numbers, and an XOR by the set of other
// nodes whose parity it is.
#pragma once

#include "network/aig.hpp"

namespace dualmap {

/// They have the same inputs and outputs. False says nothing.
[[nodiscard]] bool are_equal_but_for_xors(const Aig& a, const Aig& b);

}  // namespace dualmap
