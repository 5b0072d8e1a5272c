// What a device allows, what it costs and how long it takes: all that a pass knows of it.
#pragma once

#include "target/cost_model.hpp"
#include "target/delay_model.hpp"
#include "target/site_rule.hpp"

namespace dualmap {

/// What a cut itself adds, by its number of inputs.
struct CutCosts {
  LutPrices area{};
  DelayModel::BySize delay{};
};

struct Target {
  explicit Target(const Architecture& arch = {}, const DelayModel& delay_model = {})
      : rule(arch), costs(arch), delays(delay_model) {}

  /// For a search that counts LUTs.
  [[nodiscard]] static Target without_pairs(Architecture arch, const DelayModel& delay_model) {
    arch.k_out = 0;
    return Target(arch, delay_model);
  }

  [[nodiscard]] CutCosts cut_costs(unsigned discount_percent) const {
    CutCosts result{costs.cut_prices(discount_percent), delays.single};
    result.delay[1] = 0;  // A wire.
    return result;
  }

  SiteRule rule;
  CostModel costs;
  DelayModel delays;
};

}  // namespace dualmap
