#pragma once

#include "network/circuit.hpp"
#include "network/invariants.hpp"

namespace dualmap {

/// Whether the latches all change at once, and the equalities are proved to hold at their start and
/// after every step. All other sources may have any values at any time.
[[nodiscard]] bool prove_by_induction(const Circuit& circuit, const ClockInvariants& invariants);

}  // namespace dualmap
