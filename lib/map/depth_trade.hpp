// Restructuring can nearly always save levels, at a price in sites that has no bound. So with
// choices the least depth is not the aim: a level goes only where it is cheap.
#pragma once

#include <functional>

#include "map/cover.hpp"
#include "map/timing.hpp"

namespace dualmap {

/// Lower is better. `delay_ratio` is relative to the mapping without restructuring.
[[nodiscard]] double trade_score(double cost, double delay_ratio);

/// Moves the deadlines of the sinks without a required time, which are as early as they can be, up
/// towards `timing.plain_deadline`. `estimate` gives the area of a cover for its deadlines.
void trade_depth(Cover& cover, const Timing& timing, bool may_buy_levels, unsigned trials,
                 const std::function<double(Cover&)>& estimate);

}  // namespace dualmap
