#pragma once

#include <vector>

#include "network/aig.hpp"

namespace dualmap {

struct RebuiltAig {
  Aig aig;
  std::vector<Literal> images;  ///< Each old node's new literal, or no_literal if it is gone.
};

/// Rebuilds every fanout-free AND tree so that its latest operands come last. It never duplicates
/// logic and never adds a level. The result may hold nodes that reach no output.
[[nodiscard]] RebuiltAig balance(const Aig& aig);

}  // namespace dualmap
