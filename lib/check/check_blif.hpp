#pragma once

#include <functional>
#include <string>

#include "dualmap/architecture.hpp"
#include "dualmap/check.hpp"
#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"
#include "network/invariants.hpp"

namespace dualmap {

/// Checks a BLIF netlist from any tool: its sites, then its ports, latches and boxes, then its
/// function, by simulation and then, if asked, by proof. Fails at the first fault.
/// `find_invariants` is called if the netlist says that latches were merged.
[[nodiscard]] CheckReport check_blif(const Circuit& design, std::string bytes,
                                     const Architecture& arch, const Diagnostics& diagnostics,
                                     const CheckOptions& options,
                                     const std::function<Invariants()>& find_invariants);

}  // namespace dualmap
