// The Xilinx LUT6_2 cell: O6 reads the whole table, and O5 the half where I5 is 0.
#pragma once

#include <array>
#include <optional>

#include "network/lut_network.hpp"

namespace dualmap {

struct Lut6Cell {
  std::array<Signal, 6> pins{};  ///< I0 to I5; a tied pin holds signal 0 or 1.
  Truth init = 0;
};

/// The cell with these two outputs, if there is one: the LUTs read five signals or fewer together,
/// and I5 is tied high, or `o6` reads six and equals `o5` while one of them is 0.
[[nodiscard]] std::optional<Lut6Cell> fit_lut6_2(const Lut& o6, const Lut& o5);

}  // namespace dualmap
