#pragma once

#include <optional>
#include <vector>

#include "latches/machine_classes.hpp"
#include "network/invariants.hpp"

namespace dualmap {

/// The equalities that hold at the start, and after any step before which they all held. Gates take
/// part too, since what keeps two latches equal is often a fact about others. Empty if the work ran
/// out.
[[nodiscard]] std::optional<std::vector<Equality>> find_inductive_equalities(
    const StateMachine& machine, WorkMeter& meter);

}  // namespace dualmap
