// What holds in every state that a circuit's latches can reach, whatever its other sources are.
// The search for it is not trusted: proof/induction.hpp confirms it.
#pragma once

#include <cstdint>
#include <vector>

#include "network/aig.hpp"

namespace dualmap {

struct Equality {
  Node node = 0;
  Literal equal = 0;  ///< Its node comes earlier in order_by_level.
};

/// Of latches that all change at once.
struct ClockInvariants {
  std::vector<std::uint32_t> latches;
  std::vector<Equality> equalities;
};
using Invariants = std::vector<ClockInvariants>;

}  // namespace dualmap
