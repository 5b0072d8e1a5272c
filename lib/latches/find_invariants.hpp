#pragma once

#include "dualmap/stats.hpp"
#include "network/circuit.hpp"
#include "network/invariants.hpp"

namespace dualmap {

/// For each clock and kind of latch that has a latch to merge. The circuit alone decides the
/// result, so that `check` finds what the mapping found. Warns if the bound on work cut it short.
[[nodiscard]] Invariants find_invariants(const Circuit& circuit, const Observer& observer);

}  // namespace dualmap
