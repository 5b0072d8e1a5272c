// Pairs the final LUTs so that every sink is in time with all pairs in place.
//
// Testing each pair against its required time is not enough: two pairs on one path would spend the
// same slack. So the slack is first handed out to the LUTs, and a pair may spend only its own.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "match/pairing.hpp"
#include "network/lut_network.hpp"
#include "timing/time_scale.hpp"

namespace dualmap {

/// The network's LUTs, each with a time of its own between `input_arrival` and `required`. Any
/// pairs that keep to those times meet the deadlines together, and the present pairs do. LUTs
/// marked in `passed_over` get no slack, which leaves it to later ones.
[[nodiscard]] std::vector<PairableLut> timed_luts(const LutNetwork& network, const TimeScale& scale,
                                                  std::span<const Time> deadlines,
                                                  const std::vector<bool>& passed_over = {});

/// Replaces the network's pairs, other than the bound ones, by `partners`. The earlier of two takes
/// the first output if both allow that; with `widest_first`, a LUT of all six inputs does.
void store_pairs(LutNetwork& network, std::span<const PairableLut> luts, const DelayModel& delays,
                 std::span<const std::uint32_t> partners, bool widest_first = false);

/// Checks the network's pairs against its final LUTs, and pairs what else it can. The LUTs
/// marked in `settled` keep their partners and outputs, even if they are late.
void pair_network(LutNetwork& network, const Target& target, const TimeScale& scale,
                  std::span<const Time> deadlines, const PairingParams& params,
                  const std::vector<bool>& settled = {});

}  // namespace dualmap
