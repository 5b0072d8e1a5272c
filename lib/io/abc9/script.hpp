// The script that Yosys's abc9 hands to ABC. Only its files and its figures matter here.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/text/diagnostics.hpp"

namespace dualmap {

struct Abc9Script {
  std::string lut_library;
  std::string box_library;  ///< Empty if there is none.
  std::string input;
  std::string output;
  double wire_delay = 0;
  std::optional<double> target_delay;
};

[[nodiscard]] Abc9Script read_abc9_script(std::string_view text, const Diagnostics& diagnostics);

}  // namespace dualmap
