#pragma once

#include "options.hpp"
#include "report.hpp"

namespace dualmap::cli {

/// Maps every input, side by side, and writes the table of --csv. A circuit that fails is reported
/// and stops no other. Returns whether all succeeded.
[[nodiscard]] bool run_batch(const Options& options, const Reporter& reporter);

}  // namespace dualmap::cli
