// ABC's library of boxes. Each has a line with its name, its number, whether its logic is known and
// its counts of inputs and outputs; then a row of delays for each output, with `-` for no path.
// Yosys names the pins in comments.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>

#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// By number. A model has the name of the cell that it stands for: CARRY4, not $paramod...\CARRY4.
using BoxLibrary = std::map<std::uint32_t, BoxModel>;

[[nodiscard]] BoxLibrary read_box_library(std::string_view text, const Diagnostics& diagnostics);

}  // namespace dualmap
