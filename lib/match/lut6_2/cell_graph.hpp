// Which cell reads which. The cells are a netlist's LUTs, by index, and then the circuit's boxes.
#pragma once

#include <cstdint>

#include "base/adjacency_list.hpp"
#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

using Cell = std::uint32_t;

struct CellGraph {
  AdjacencyList readers;
  AdjacencyList drivers;
};

/// Has no loop. Latches cut paths, and so do boxes that lie on a loop: first Xilinx flip-flops,
/// then what else may hold state, and cells known to be combinational only if a loop is still left.
[[nodiscard]] CellGraph build_cell_graph(const Circuit& circuit, const LutNetwork& netlist);

/// For each signal, the LUTs that read it, ascending.
[[nodiscard]] AdjacencyList list_signal_readers(const LutNetwork& netlist);

}  // namespace dualmap
