// Names for the parameters and the internal switches that the experiments vary.
#pragma once

#include <map>
#include <string>

#include "flow/plan.hpp"

namespace dualmap {

/// Values by name; a switch is off at 0.
using Settings = std::map<std::string, unsigned>;

/// The plan of the full method, or with `paper` on, of the paper's, altered by the other settings.
/// Throws Error for an unknown name.
[[nodiscard]] Plan make_altered_plan(const Circuit& circuit, const Architecture& arch,
                                     Settings settings);

}  // namespace dualmap
