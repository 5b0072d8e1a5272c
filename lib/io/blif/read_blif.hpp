#pragma once

#include <string>

#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// Reads and flattens BLIF from decoded text, which is freed before the logic is built.
[[nodiscard]] Circuit read_blif(std::string text, const Diagnostics& diagnostics);

}  // namespace dualmap
