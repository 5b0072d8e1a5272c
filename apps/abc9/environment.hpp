// dualmap's own options, which come in the environment since Yosys writes the command line.
#pragma once

#include "dualmap/architecture.hpp"
#include "options.hpp"

namespace dualmap::cli {

inline constexpr const char* options_variable = "DUALMAP_OPTIONS";

struct Abc9Options : Options {
  bool pads_luts = true;
};

/// `chosen` is the architecture unless they name one. Throws UsageError, or Error for a bad
/// architecture file.
[[nodiscard]] Abc9Options read_environment(const Architecture& chosen);

}  // namespace dualmap::cli
