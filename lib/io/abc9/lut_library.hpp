// ABC's library of LUTs: a line for each size, with its cost and the delay of each pin or of all.
#pragma once

#include <string_view>
#include <vector>

#include "io/text/diagnostics.hpp"

namespace dualmap {

struct LibraryLut {
  double cost = 0;
  double delay = 0;  ///< The mean of its pins: the router, not the mapper, has the last word there.
};

/// From one input on. It has two sizes at least.
using LutLibrary = std::vector<LibraryLut>;

[[nodiscard]] LutLibrary read_lut_library(std::string_view text, const Diagnostics& diagnostics);

}  // namespace dualmap
