#pragma once

#include <iosfwd>

#include "network/circuit.hpp"
#include "network/netlist.hpp"

namespace dualmap {

/// Writes the circuit with `netlist` for its logic as flat BLIF: one `.names` a LUT, and a line
/// `# pair NET NET` before the two LUTs of a site. The caller checks the state of the stream.
void write_blif(const Circuit& circuit, const Netlist& netlist, std::ostream& out);

}  // namespace dualmap
