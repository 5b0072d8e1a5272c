#include "target/prices.hpp"

namespace dualmap {
namespace {

/// One site, less a slope that only breaks ties, in favour of fewer edges.
Area plain_price(unsigned size) {
  constexpr Area input_area = 4;
  return site_area - input_area * static_cast<Area>(max_lut_size - size);
}

}  // namespace

CutCosts price_cuts(const DelayModel& delays, const PairingChances& chances, double saving) {
  CutCosts costs;
  for (unsigned size = 2; size <= max_lut_size; ++size) {
    costs.area[size] =
        plain_price(size) - static_cast<Area>(chances[size] * saving * site_area / 2);
    costs.delay[size] = delays.single[size];
  }
  return costs;
}

CutCosts scale_discounts(CutCosts costs, unsigned percent) {
  for (unsigned size = 2; size <= max_lut_size; ++size) {
    const Area discount = plain_price(size) - costs.area[size];
    costs.area[size] = plain_price(size) - discount * static_cast<Area>(percent) / 100;
  }
  return costs;
}

// A single LUT costs less the likelier it is to pair later, though never as little as a paired one.
// That costs a little more than half a site: a large LUT can be split into a pair in so many ways
// that a search with no preference drifts into covers that are all pairs and have no site to give.
LutEnergies lut_energies(const PairingChances& chances, double saving) {
  constexpr Area surcharge = 26;
  constexpr double trust = 0.93;
  LutEnergies energies{};
  for (unsigned size = 2; size <= max_lut_size; ++size) {
    const Area single = plain_price(size);
    const Area paired = single - static_cast<Area>(saving * (site_area / 2.0 - surcharge));
    energies[0][size] = single - static_cast<Area>(trust * chances[size] * (single - paired));
    energies[1][size] = paired;
  }
  return energies;
}

}  // namespace dualmap
