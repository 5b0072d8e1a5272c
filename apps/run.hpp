#pragma once

#include "csv.hpp"
#include "options.hpp"
#include "report.hpp"

namespace dualmap::cli {

/// Reads, maps and writes one circuit. Throws Error, and then has replaced no file.
Outcome run_circuit(const Options& options, const Reporter& reporter);

/// Checks the netlist options.result against the design options.input. Throws Error for a fault.
void run_check(const Options& options, const Reporter& reporter);

}  // namespace dualmap::cli
