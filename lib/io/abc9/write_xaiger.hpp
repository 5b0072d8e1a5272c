// The mapped design, as Yosys's abc9 reads it. A LUT is a root and its leaves in extension `m`, and
// Yosys finds its function by simulating the AND gates between them.
#pragma once

#include <string>

#include "io/abc9/read_xaiger.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// `luts` lie between the design's sources and sinks. None has a constant input, and each has
/// the input for the fastest pin last.
[[nodiscard]] std::string write_xaiger(const XaigerDesign& design, const GivenGates& luts);

}  // namespace dualmap
