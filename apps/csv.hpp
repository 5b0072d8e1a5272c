#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dualmap/stats.hpp"

namespace dualmap::cli {

/// What became of one input.
struct Outcome {
  std::string input;
  std::string output;
  std::string design;
  std::optional<MapStats> stats;  ///< Unset after a failure.
  double seconds = 0;
  std::string error;
};

/// A header and a row for each outcome, quoted as in RFC 4180.
[[nodiscard]] std::string format_csv(const std::vector<Outcome>& outcomes);

}  // namespace dualmap::cli
