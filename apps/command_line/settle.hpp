#pragma once

#include "command_line/declarations.hpp"

namespace dualmap::cli {

/// Loads the architecture, and judges the options together. Throws UsageError, or Error for a bad
/// architecture file. A run whose files are not the user's gives `usual`, which serves if no
/// architecture is named.
[[nodiscard]] Options settle(Arguments arguments, const Architecture* usual = nullptr);

}  // namespace dualmap::cli
