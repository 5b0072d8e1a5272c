#pragma once

#include <string_view>

#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// Reads binary AIGER, also in ABC's compact form, or ASCII AIGER from decoded text, up to version
/// 1.9. The circuit has no name.
[[nodiscard]] Circuit read_aiger(std::string_view bytes, const Diagnostics& diagnostics);

}  // namespace dualmap
