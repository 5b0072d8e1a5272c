#pragma once

#include <vector>

#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// One for each sink, or none at all if the circuit has no seat.
[[nodiscard]] std::vector<SinkUse> find_sink_uses(const Circuit& circuit, const Architecture& arch);

}  // namespace dualmap
