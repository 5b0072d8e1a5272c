// Saves a level by a two-level decomposition of a wide cut.
//
// The pivot reads the latest inputs of its latest inputs itself. To make room, the early inputs of
// each LUT involved are packed into as few new LUTs as can tell their effects apart. On a carry
// chain those are the generate and propagate signals.
#pragma once

#include "rewire/synthesis.hpp"

namespace dualmap {

/// A shape whose pivot comes by `deadline`, if the inputs can be made to fit.
[[nodiscard]] std::optional<Shape> lift_late_inputs(const LiveNetwork& network, Signal pivot,
                                                    Time deadline, unsigned lut_size,
                                                    Random& random);

}  // namespace dualmap
