#pragma once

#include <string>
#include <string_view>

#include "dualmap/architecture.hpp"

namespace dualmap {

/// Parses and validates the TOML text of an architecture. `file` names it in errors, and its stem
/// names an architecture that has no name of its own. Throws Error.
[[nodiscard]] Architecture parse_architecture_file(std::string_view text, const std::string& file);

}  // namespace dualmap
