#pragma once

#include <string>
#include <string_view>

#include "dualmap/architecture.hpp"

namespace dualmap {

/// The LUT modes and box models of a VTR architecture. Throws Error, naming the block, for modes
/// that no tuple expresses.
[[nodiscard]] Architecture parse_vtr_architecture(std::string_view bytes, const std::string& file);

}  // namespace dualmap
