#include "target/cost_model.hpp"

#include <algorithm>
#include <cassert>

#include "target/site_rule.hpp"

namespace dualmap {

// Partners come in all the sizes that a shared site takes, and each input that two LUTs must have
// in common makes a match less likely by a constant factor.
CostModel::CostModel(const Architecture& arch)
    : single_cost_(arch.single_cost),
      dual_cost_(arch.dual_cost),
      pin_price_(arch.pin_cost / arch.single_cost),
      pair_trust_(arch.pair_trust),
      full_size_(static_cast<Area>(std::max(arch.k_single, truth_variables))) {
  constexpr double chance_per_shared_input = 0.55;
  if (pair_saving() <= 0) return;
  const double doubted = pair_saving() / pair_trust_ - pair_saving();
  shared_input_reward_ = static_cast<Area>(doubted * site_area / std::max(arch.k_out, 1U));
  const SiteRule rule(arch);
  for (unsigned size = 2; size <= arch.k_out; ++size) {
    for (unsigned other = 2; other <= arch.k_out; ++other) {
      double chance = 1.0 / (arch.k_out - 1);
      for (unsigned shared = 0; shared <= std::min(size, other); ++shared) {
        if (rule.sizes_fit(size, other, shared)) {
          chances_[size] += chance;
          break;
        }
        chance *= chance_per_shared_input;
      }
    }
  }
}

double CostModel::reported_cost(const SiteCount& count) const {
  return static_cast<double>(count.luts - 2 * count.pairs) * single_cost_ +
         static_cast<double>(count.pairs) * dual_cost_;
}

/// One site and its pins, less a slope that only breaks ties, in favour of fewer edges.
Area CostModel::plain_price(unsigned size) const {
  constexpr Area input_area = 4;
  return site_area - input_area * (full_size_ - static_cast<Area>(size)) +
         static_cast<Area>(pin_price_ * size * site_area);
}

LutPrices CostModel::cut_prices(unsigned discount_percent) const {
  LutPrices prices{};
  for (unsigned size = 2; size <= max_lut_size; ++size) {
    const auto discount = static_cast<Area>(chances_[size] * pair_saving() * site_area / 2);
    prices[size] = plain_price(size) - discount * static_cast<Area>(discount_percent) / 100;
    assert(prices[size] > 0);
  }
  return prices;
}

// A single LUT costs less the likelier it is to pair later, though never as little as a paired one.
// That costs a little more than half a site: a large LUT can be split into a pair in so many ways
// that a search with no preference drifts into covers that are all pairs and have no site to give.
LutEnergies CostModel::energies() const {
  constexpr Area surcharge = 26;
  constexpr double trust = 0.93;
  const double saving = std::max(pair_saving(), 0.0);
  LutEnergies energies{};
  for (unsigned size = 2; size <= max_lut_size; ++size) {
    const Area single = plain_price(size);
    const Area paired = single - static_cast<Area>(saving * (site_area / 2.0 - surcharge));
    energies[0][size] = single - static_cast<Area>(trust * chances_[size] * (single - paired));
    energies[1][size] = paired;
  }
  return energies;
}

}  // namespace dualmap
