#pragma once

#include "command_line/declarations.hpp"

namespace dualmap::cli {

/// Loads the architecture, and judges the options together. Throws UsageError, or Error for a bad
/// architecture file.
[[nodiscard]] Options settle(Arguments arguments);

}  // namespace dualmap::cli
