// Checks of the mapper's own result. Each throws Error; a fault here is a bug in dualmap.
#pragma once

#include <span>

#include "dualmap/architecture.hpp"
#include "dualmap/check.hpp"
#include "dualmap/stats.hpp"
#include "network/circuit.hpp"
#include "network/trail.hpp"

namespace dualmap {

/// One pass over the LUTs: their order and sizes, every pair, and the counts and depth in `stats`.
void check_netlist(const Circuit& circuit, const LutNetwork& netlist, const Architecture& arch,
                   const MapStats& stats);

/// Times such a netlist against the delay in `stats`, the limit that was asked for and the required
/// times, of which those in `excused` are known to be out of reach.
void check_deadlines(const Circuit& circuit, const LutNetwork& netlist, const MapStats& stats,
                     std::span<const LateSink> excused);

/// Simulates a netlist that passed check_netlist against its circuit.
Simulation verify_netlist(const Circuit& circuit, const LutNetwork& netlist);

/// Proves such a netlist equivalent to its circuit. Also throws if the proof is undecided.
void prove_netlist(const Circuit& circuit, const LutNetwork& netlist, const Trail& trail = {},
                   unsigned threads = 1);

}  // namespace dualmap
