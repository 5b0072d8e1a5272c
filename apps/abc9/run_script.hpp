#pragma once

#include <string>

#include "report.hpp"

namespace dualmap::cli {

/// Does the work of one of abc9's scripts. After a failure the script's output does not exist, as
/// Yosys would take it and only warn.
void run_abc9_script(const std::string& path, Reporter& reporter);

}  // namespace dualmap::cli
