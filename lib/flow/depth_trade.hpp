// Restructuring can nearly always save levels, at a price in sites that has no bound. So with
// choices the least depth is not the aim: a level goes only where it is cheap.
#pragma once

#include <vector>

#include "flow/deadlines.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// Lower is better. `delay_ratio` is relative to the mapping without restructuring.
[[nodiscard]] double trade_score(double cost, double delay_ratio,
                                 double paid_share = depth_price.paid_share);

struct DepthOffer {
  std::vector<Time> deadlines;
  double delay_ratio = 1;
};

/// The deadlines that are worth an estimate, the earliest first and that of the plain mapping last.
[[nodiscard]] std::vector<DepthOffer> list_depth_offers(const LeastTimes& least, Time plain);

}  // namespace dualmap::inline DUALMAP_WIDTH
