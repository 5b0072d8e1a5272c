// Restructuring can nearly always save levels, at a price in sites that has no bound. So with
// choices the least depth is not the aim: a level goes only where it is cheap.
#pragma once

#include <functional>

#include "cover/cover.hpp"
#include "timing/time_scale.hpp"

namespace dualmap {

/// Lower is better. `delay_ratio` is relative to the mapping without restructuring.
[[nodiscard]] double trade_score(double cost, double delay_ratio);

/// The depth that the sinks without a required time are given, and its score.
struct DepthTrade {
  Time deadline = 0;
  double score = 0;
};

/// Tries up to `trials` deadlines from `timing.plain_deadline` down, on copies of a cover whose
/// sinks are due as early as they can be. `estimate` gives a cover's area for its deadlines.
[[nodiscard]] DepthTrade trade_depth(const Cover& cover, const Timing& timing, unsigned trials,
                                     const std::function<double(Cover&)>& estimate);

/// Lets the sinks without a required time be as late as `deadline`.
void postpone_free_sinks(Cover& cover, const Timing& timing, Time deadline);

}  // namespace dualmap
