#pragma once

#include <string>

#include "command_line/command.hpp"

namespace dualmap::cli {

/// CLI11's own layout differs between its versions, and reflows tables. cmake/ManPage.cmake and the
/// completion read this one.
[[nodiscard]] std::string format_help(const Command& command);

}  // namespace dualmap::cli
