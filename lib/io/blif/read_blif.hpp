#pragma once

#include <span>
#include <string>

#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// Reads and flattens BLIF from decoded text, which is freed before the logic is built.
[[nodiscard]] Circuit read_blif(std::string text, const Diagnostics& diagnostics,
                                std::span<const BoxPorts> library = {});

}  // namespace dualmap
