// Chooses the pairs of a finished netlist of Xilinx cells, whose LUTs stay as they are.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "dualmap/architecture.hpp"
#include "logic/lut_function.hpp"
#include "network/circuit.hpp"

namespace dualmap {

struct CellPairs {
  std::vector<std::array<std::uint32_t, 2>> pairs;  ///< Boxes to mark, the one for O6 first.
  std::size_t placer_pairs = 0;                     ///< Further ones that nextpnr forms itself.
  std::size_t luts = 0;
  std::size_t route_throughs = 0;
  std::size_t least_slices = 0;
  double delay = 0;
};

/// Every cell is a box. Two with the same attribute LUTNM stay a pair if the placer can keep it,
/// and one whose LUTNM is DISABLED gets no partner. The architecture needs a slice.
[[nodiscard]] CellPairs pair_cells(const Circuit& netlist, const Architecture& arch);

}  // namespace dualmap
