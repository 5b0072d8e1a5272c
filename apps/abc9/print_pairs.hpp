// The half of `dualmap-yosys --pair` that decides.
#pragma once

#include <string>

#include "dualmap/architecture.hpp"
#include "report.hpp"

namespace dualmap::cli {

/// Reads BLIF in which every cell is a box, and prints JSON that names boxes by their positions.
void print_pairs(const std::string& path, Placer placer, const Reporter& reporter);

}  // namespace dualmap::cli
