// Pairs the final LUTs so that every sink is in time with all pairs in place.
//
// Testing each pair against its required time is not enough: two pairs on one path would spend the
// same slack. So the slack is first handed out to the LUTs, and a pair may spend only its own.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "network/netlist.hpp"
#include "pair/pairing.hpp"
#include "timing/time_scale.hpp"

namespace dualmap {

/// The netlist's LUTs, each with a time of its own between `input_arrival` and `required`. Any
/// pairs that keep to those times meet the sinks' times together, and the present pairs do. LUTs
/// marked in `passed_over` get no slack, which leaves it to later ones.
[[nodiscard]] std::vector<PairableLut> timed_luts(const Netlist& netlist, const Timing& timing,
                                                  const std::vector<bool>& passed_over = {});

/// Pairs two LUTs, by index, on outputs that are in time. Does nothing, and returns false, if there
/// are none.
bool join(Netlist& netlist, std::span<const PairableLut> luts, const DelayModel& delays,
          std::uint32_t a, std::uint32_t b);

/// Checks the netlist's pairs against its final LUTs, and pairs what else it can.
void pair_netlist(Netlist& netlist, const Architecture& arch, const Timing& timing,
                  const PairingParams& params);

}  // namespace dualmap
