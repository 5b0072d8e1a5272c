#pragma once

#include <iosfwd>

#include "io/netlist/device_cells.hpp"
#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// Writes the circuit with `netlist` for its logic as one structural module of Xilinx cells and
/// black boxes. Throws Error, before the first byte, for a latch or a parameter that Verilog cannot
/// say. The caller checks the state of the stream.
void write_verilog(const Circuit& circuit, const LutNetwork& netlist, PairStyle style,
                   std::ostream& out);

}  // namespace dualmap
