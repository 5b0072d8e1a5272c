// What the library says about the timing and cost of a finished netlist.
#pragma once

#include <vector>

#include "dualmap/dualmap.hpp"
#include "flow/mapper.hpp"

namespace dualmap {

/// Sets the delay and the cost in the statistics.
void measure_delay_and_cost(const Circuit& circuit, MappedCircuit& mapped);

[[nodiscard]] std::vector<PathStep> name_critical_path(const Circuit& circuit,
                                                       const MappedCircuit& mapped);

}  // namespace dualmap
