// Combinational equivalence by SAT sweeping. This folder shares only the graph types and the solver
// with the mapper and the optimiser, and takes nothing on trust from either.
#pragma once

#include <cstdint>
#include <optional>

#include "proof/lookalikes.hpp"
#include "proof/miter.hpp"

namespace dualmap {

/// With neither member set, the two sides are equivalent.
struct ProofOutcome {
  std::optional<Counterexample> counterexample;
  std::optional<std::uint32_t> undecided_sink;  ///< The first.
};

/// `patience` scales the bound on the work, which is some minutes at 1.
[[nodiscard]] ProofOutcome prove_miter(Miter miter, double patience = 1);

}  // namespace dualmap
