#include "flow/depth_trade.hpp"

#include <algorithm>
#include <cstdint>

namespace dualmap::inline DUALMAP_WIDTH {

double trade_score(double cost, double delay_ratio, double paid_share) {
  return cost * (1 - depth_price.worth * (1 - std::max(delay_ratio, paid_share)));
}

std::vector<DepthOffer> list_depth_offers(const LeastTimes& least, Time plain) {
  Time lowest = plain;
  if (plain > 0 && least.has_free_sinks()) {
    lowest = std::clamp(static_cast<Time>(plain * depth_price.least_share),
                        std::min(least.with_spare(), plain), plain);
  }
  const Time steps = std::min(plain - lowest, static_cast<Time>(depth_price.trials) - 1);
  std::vector<DepthOffer> offers;
  for (Time step = steps; step >= 0; --step) {
    const auto saved = static_cast<Time>(std::int64_t{plain - lowest} * step / std::max(steps, 1));
    offers.push_back(
        {least.deadlines(plain - saved), 1 - static_cast<double>(saved) / std::max(plain, 1)});
  }
  return offers;
}

}  // namespace dualmap::inline DUALMAP_WIDTH
