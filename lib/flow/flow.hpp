#pragma once

#include <vector>

#include "dualmap/architecture.hpp"
#include "dualmap/params.hpp"
#include "dualmap/stats.hpp"
#include "network/circuit.hpp"
#include "network/trail.hpp"

namespace dualmap {

struct MappedCircuit {
  LutNetwork netlist;
  MapStats stats;
  std::vector<LateSink> late;
  Trail trail;  ///< Empty unless the parameters ask for a proof.
};

/// The whole flow. Needs a valid architecture; throws Error for a parameter out of range, or a
/// limit that cannot be met.
[[nodiscard]] MappedCircuit map_circuit(const Circuit& circuit, const Architecture& arch,
                                        const MapParams& params, const Observer& observer = {});

struct Plan;
/// The same by a plan, which may come from an altered preset.
[[nodiscard]] MappedCircuit map_by_plan(const Plan& plan, const Observer& observer = {});

}  // namespace dualmap
