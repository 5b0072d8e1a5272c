#pragma once

#include <string_view>

#include "io/blif/design.hpp"
#include "io/text/diagnostics.hpp"

namespace dualmap {

/// Checks the syntax only. The result does not refer to `text`.
[[nodiscard]] BlifDesign parse_blif(std::string_view text, const Diagnostics& diagnostics);

}  // namespace dualmap
