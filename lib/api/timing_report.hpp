#pragma once

#include <vector>

#include "dualmap/dualmap.hpp"
#include "flow/flow.hpp"

namespace dualmap {

[[nodiscard]] std::vector<PathStep> name_critical_path(const Circuit& circuit,
                                                       const MappedCircuit& mapped);

}  // namespace dualmap
