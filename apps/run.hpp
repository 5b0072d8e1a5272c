#pragma once

#include "options.hpp"
#include "report.hpp"

namespace dualmap::cli {

/// Reads, maps and writes one circuit. Throws Error, and then has replaced no file.
void run_circuit(const Options& options, const Reporter& reporter);

}  // namespace dualmap::cli
