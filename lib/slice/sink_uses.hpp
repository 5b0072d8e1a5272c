#pragma once

#include <vector>

#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"
#include "network/sink_use.hpp"

namespace dualmap {

/// By source: whether it is the first output of a LUT among the boxes, which can take a seat.
[[nodiscard]] std::vector<bool> find_lut_outputs(const Circuit& circuit);

/// One for each sink, or none at all if the circuit has no seat.
[[nodiscard]] std::vector<SinkUse> find_sink_uses(const Circuit& circuit, const Architecture& arch);

}  // namespace dualmap
