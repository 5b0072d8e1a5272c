#pragma once

#include "network/circuit.hpp"
#include "network/invariants.hpp"

namespace dualmap {

/// Replaces each signal by the one that it equals, and drops the latches on which no output or box
/// then depends. The result behaves as the design does from its start, and lists what became of
/// those latches.
[[nodiscard]] Circuit merge_latches(const Circuit& design, const Invariants& invariants);

}  // namespace dualmap
