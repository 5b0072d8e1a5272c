#pragma once

#include <iosfwd>

#include "io/netlist/device_cells.hpp"
#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// Writes the circuit with `netlist` for its logic as flat BLIF: one `.names` a LUT, and a line
/// `# pair NET NET` before the two LUTs of a site. The caller checks the state of the stream.
void write_blif(const Circuit& circuit, const LutNetwork& netlist, std::ostream& out,
                unsigned threads = 1);

/// The same for Yosys, with Xilinx cells in place of `.names` LUTs. The black boxes' models are
/// left out, since they would clash with the cell library.
void write_xilinx_blif(const Circuit& circuit, const LutNetwork& netlist, PairStyle style,
                       std::ostream& out);

}  // namespace dualmap
