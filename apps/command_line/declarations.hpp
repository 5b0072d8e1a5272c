// Each option is declared once, with its range and help.
#pragma once

#include <optional>
#include <string>

#include "command_line/command.hpp"

namespace dualmap::cli {

/// What the options store, before they are judged together.
struct Arguments {
  Options options;
  std::string architecture = Architecture{}.name;
  std::optional<Placer> placer;
  std::optional<Format> format;
};

/// Thrown by an option that only prints.
struct PrintAndExit {
  std::string text;
};

/// The commands refer to `arguments`.
[[nodiscard]] Command declare_map_command(Arguments& arguments);
[[nodiscard]] Command declare_check_command(Arguments& arguments);

}  // namespace dualmap::cli
