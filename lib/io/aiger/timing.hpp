#pragma once

#include <string_view>

#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// Gives the circuit's ports, which must be in place, the times in extensions `i` and `o`.
/// `comment` starts at its `c`.
void read_aiger_times(std::string_view comment, Circuit& circuit, const Diagnostics& diagnostics);

}  // namespace dualmap
