#pragma once

#include <string>

#include "options.hpp"

namespace dualmap::cli {

/// Throws UsageError where an output would destroy an input or another output. `architecture` is
/// the argument of -a, which may name a file.
void refuse_file_conflicts(const Options& options, const std::string& architecture);

}  // namespace dualmap::cli
