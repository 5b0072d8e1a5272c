// BLIF with Xilinx cells as boxes.
#pragma once

#include <string>

#include "random_circuit.hpp"

namespace dualmap::testing {

/// The black boxes CARRY4, MUXF7, MUXF8, FDRE, LUT2 and RAM64X1S, to follow a top model.
[[nodiscard]] std::string xilinx_models();

/// Gates and those cells, wired at random: with shared, constant and unread pins, and cells that
/// feed each other directly. `with_loops` also lets a cell read the logic behind it.
[[nodiscard]] std::string make_random_slice_design(Dice& dice, unsigned steps, bool with_loops);

}  // namespace dualmap::testing
