#pragma once

#include <span>
#include <string>

#include "dualmap/stats.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// Parses AIGER or BLIF, told apart by content. `file` names the input in errors and warnings, and
/// its stem names a design that has no name of its own. Throws Error.
[[nodiscard]] Circuit read_circuit(std::string bytes, const std::string& file,
                                   const Observer& observer = {},
                                   std::span<const BoxPorts> library = {});

}  // namespace dualmap
