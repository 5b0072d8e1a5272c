// Hands the LUTs of a cover, or of the final netlist, to the pairing.
#pragma once

#include "map/cover.hpp"
#include "network/netlist.hpp"
#include "pair/pairing.hpp"

namespace dualmap {

/// Replaces the cover's pairs. Needs current required times.
void pair_cover(Cover& cover, const Architecture& arch, const DelayModel& delays,
                const PairingParams& params);

/// Checks the netlist's pairs against its final LUTs, and pairs what else it can.
void pair_netlist(Netlist& netlist, const Architecture& arch, const DelayModel& delays,
                  const PairingParams& params);

}  // namespace dualmap
