// A finished netlist comes as boxes and wires, so that no reader merges or simplifies its LUTs.
// This takes the LUT cells out of the boxes and into a network, where the rules and the timer see
// them.
#pragma once

#include <cstddef>
#include <vector>

#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

struct LiftedCells {
  /// Without those boxes. Their pins are still its terminals, so a source keeps its readers.
  Circuit around;
  /// A LUT's name is the index of its box. Its function is a stand-in: only the pins matter.
  LutNetwork network;
  std::size_t left_luts = 0;  ///< The sites of the LUT cells that are still boxes.
};

/// Some LUT cells stay boxes, and so get no partner: LUT6_2, one in each loop, one without inputs,
/// and inverters that the vendors' tools merge. Throws Error if the circuit has gates.
[[nodiscard]] LiftedCells lift_cells(const Circuit& netlist, const Architecture& arch);

/// A LUT on these inputs that is no buffer.
[[nodiscard]] Lut stand_in_lut(std::vector<Signal> inputs);

}  // namespace dualmap
