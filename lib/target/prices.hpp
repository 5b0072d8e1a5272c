// What LUTs cost, given their chance of pairing. With no chance at all, every LUT costs one site.
// `saving` is what a pair saves, in sites.
#pragma once

#include "cut/ranking.hpp"
#include "refine/window_cover.hpp"
#include "target/pairing_chance.hpp"

namespace dualmap {

/// For the rounds, in which no partner exists yet.
[[nodiscard]] CutCosts price_cuts(const DelayModel& delays, const PairingChances& chances,
                                  double saving = 1);

/// The same prices, with their discount for the chance of pairing scaled by up to 160 percent.
[[nodiscard]] CutCosts scale_discounts(CutCosts costs, unsigned percent);

/// For the refinement, which knows each LUT's partner.
[[nodiscard]] LutEnergies lut_energies(const PairingChances& chances, double saving = 1);

}  // namespace dualmap
