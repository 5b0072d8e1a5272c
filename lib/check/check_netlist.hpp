// Checks of the mapper's own result. Each throws Error; a fault here is a bug in dualmap.
#pragma once

#include "dualmap/architecture.hpp"
#include "dualmap/check.hpp"
#include "dualmap/stats.hpp"
#include "network/circuit.hpp"
#include "network/netlist.hpp"

namespace dualmap {

/// One pass over the LUTs: their order and sizes, every pair, and the counts and depth in `stats`.
void check_netlist(const Circuit& circuit, const Netlist& netlist, const Architecture& arch,
                   const MapStats& stats);

/// Simulates a netlist that passed check_netlist against its circuit.
Simulation verify_netlist(const Circuit& circuit, const Netlist& netlist);

}  // namespace dualmap
