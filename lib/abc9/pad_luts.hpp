// Keeps Yosys from undoing the pairs.
//
// After abc9, xilinx_dffopt folds the LUT of an enable or a reset into the data LUT of each of its
// flip-flops, wherever six inputs will do. That frees at most one LUT, and makes many too wide for
// a partner. But it counts pins, used or not, and opt_lut_ins removes the unused ones right after
// it. So a data LUT goes back with all six pins connected.
#pragma once

#include "network/circuit.hpp"

namespace dualmap {

/// Gives idle inputs to each LUT that feeds only a flip-flop. They are outputs of registers
/// that other LUTs read already, so they close no loop and break no shift register.
void pad_data_luts(const Circuit& circuit, GivenGates& luts);

}  // namespace dualmap
