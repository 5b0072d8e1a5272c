// Reads the bytes of a result again, as Yosys will, and compares them with the design.
#pragma once

#include <cstddef>
#include <string_view>

#include "dualmap/check.hpp"
#include "io/abc9/read_xaiger.hpp"

namespace dualmap {

/// Throws Error unless the file has the design's function, and LUTs of up to `largest_lut` inputs
/// cover all its gates. The function is simulated and, `with_proof`, also proved.
Simulation check_abc9_result(const XaigerDesign& design, std::string_view bytes,
                             const BoxLibrary& boxes, std::size_t largest_lut, bool with_proof);

}  // namespace dualmap
