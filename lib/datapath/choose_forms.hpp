// Decides which logic goes into the carry chains and wide multiplexers of a slice, before the flow
// maps the rest.
#pragma once

#include <vector>

#include "dualmap/architecture.hpp"
#include "dualmap/params.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// The steps from the design to the circuit that is to be mapped; none if that is the design. Each
/// has the boxes of the one before, but for the adders, and then the cells that it adds.
[[nodiscard]] std::vector<Circuit> choose_forms(const Circuit& design, const Architecture& arch,
                                                const MapParams& params);

}  // namespace dualmap
