// Which circuits a call maps, and where their results go.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "options.hpp"

namespace dualmap::cli {

/// The files of one circuit.
struct Job {
  std::string input;
  std::string output;
  std::optional<std::string> stats;
};

/// Whether -o, and with it --stats, names a folder.
[[nodiscard]] bool writes_to_folder(const Options& options);

/// One for each input, in order. Throws UsageError where the outputs cannot be named.
[[nodiscard]] std::vector<Job> plan_jobs(const Options& options);

}  // namespace dualmap::cli
