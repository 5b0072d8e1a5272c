// Combinational equivalence by SAT sweeping. This folder shares only the graph types, the solver
// and the decision diagrams with the mapper and the optimiser, and takes nothing on trust from
// either.
#pragma once

#include <cstdint>
#include <optional>

#include "proof/lookalikes.hpp"
#include "proof/miter.hpp"

namespace dualmap {

struct ProofOutcome {
  std::optional<Counterexample> counterexample;
  std::optional<std::uint32_t> undecided_sink;  ///< The first.

  [[nodiscard]] bool is_proved() const { return !counterexample && !undecided_sink; }
};

struct ProofEffort {
  double patience = 1;  ///< Scales the bound on the work, which is some minutes at 1.
  /// For a result that was derived from diagrams. Otherwise they wait for the first sweep.
  bool starts_with_diagrams = false;
  unsigned threads = 1;
};

[[nodiscard]] ProofOutcome prove_miter(Miter miter, const ProofEffort& effort = {});

}  // namespace dualmap
