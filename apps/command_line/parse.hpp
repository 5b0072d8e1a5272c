#pragma once

#include "command_line/command.hpp"

namespace dualmap::cli {

/// Hands each option its words; argv[0] is passed over. Returns false after printing the help, the
/// version or a list. Throws UsageError.
[[nodiscard]] bool parse_words(const Command& command, int argc, const char* const* argv);

}  // namespace dualmap::cli
