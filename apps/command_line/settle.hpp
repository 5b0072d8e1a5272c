#pragma once

#include "command_line/declarations.hpp"

namespace dualmap::cli {

/// Loads the architecture, and judges the options together. Throws UsageError, or Error for a bad
/// architecture file.
[[nodiscard]] Options settle(Arguments arguments);

/// The same for a run whose files are not the user's. `usual` serves if no architecture is named.
[[nodiscard]] Options settle_without_files(Arguments arguments, const Architecture& usual);

}  // namespace dualmap::cli
