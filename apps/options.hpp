#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "dualmap/dualmap.hpp"

namespace dualmap::cli {

/// In place of a file name: standard input or standard output.
inline constexpr std::string_view standard_stream = "-";

enum class Verbosity { quiet, normal, verbose };

struct Options {
  std::vector<std::string> inputs;    ///< All the circuits to map.
  std::string input;                  ///< The one at hand.
  std::optional<std::string> result;  ///< Set for `dualmap check`: the netlist to check.
  std::string output{standard_stream};
  std::optional<std::string> stats;
  std::optional<std::string> csv;
  Architecture architecture;
  MapParams params;
  WriteOptions write;
  PortMatch ports = PortMatch::automatic;
  bool verify = false;
  bool critical_path = false;
  Verbosity verbosity = Verbosity::normal;
};

/// A bad command line, as opposed to a bad file.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Returns nothing after printing the help, the version or a list. Throws UsageError, or Error for
/// a bad architecture file.
[[nodiscard]] std::optional<Options> parse_command_line(int argc, const char* const* argv);

}  // namespace dualmap::cli
