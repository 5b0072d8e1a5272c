#pragma once

#include "dualmap/architecture.hpp"
#include "dualmap/params.hpp"
#include "dualmap/stats.hpp"
#include "network/circuit.hpp"
#include "network/netlist.hpp"

namespace dualmap {

struct MappedCircuit {
  Netlist netlist;
  MapStats stats;
  std::vector<LateSink> late;
};

/// The whole pipeline. Needs a valid architecture; throws Error for a parameter out of range.
[[nodiscard]] MappedCircuit map_circuit(const Circuit& circuit, const Architecture& arch,
                                        const MapParams& params, const Observer& observer = {});

struct Plan;
/// For experiments, which alter a plan.
[[nodiscard]] MappedCircuit map_by_plan(const Circuit& circuit, const Architecture& arch,
                                        const Plan& preset, const Observer& observer = {});

}  // namespace dualmap
