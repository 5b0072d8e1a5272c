#include "map/depth_trade.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "map/tune.hpp"

namespace dualmap {
namespace {

/// No depth below this share of the plain one is paid for.
#define least_share TUNE("LS", 0.75)
/// The sites that one percent of depth is worth, in percent.
#define depth_worth TUNE("LAM", 0.33)

void postpone_free_sinks(Cover& cover, const Timing& timing, Time deadline) {
  for (std::size_t i = 0; i < cover.deadlines.size(); ++i) {
    if (timing.sink_due[i] == unconstrained)
      cover.deadlines[i] = std::max(cover.deadlines[i], deadline);
  }
}

}  // namespace

double trade_score(double cost, double delay_ratio) {
  return cost * (1 - depth_worth * (1 - std::max(delay_ratio, least_share)));
}

void trade_depth(Cover& cover, const Timing& timing, bool may_buy_levels, unsigned trials,
                 const std::function<double(Cover&)>& estimate) {
  const auto free_sink = std::ranges::find(timing.sink_due, unconstrained);
  if (!timing.plain_deadline || free_sink == timing.sink_due.end()) return;
  const Time least = cover.deadlines[static_cast<std::size_t>(free_sink - timing.sink_due.begin())];
  const Time plain = *timing.plain_deadline;
  const auto lowest = std::max(least, static_cast<Time>(std::floor(plain * least_share)));

  Time best = plain;
  if (may_buy_levels && lowest < plain) {
    double best_score = std::numeric_limits<double>::infinity();
    const Time steps = std::min(plain - lowest, static_cast<Time>(trials) - 1);
    for (Time step = 0; step <= steps; ++step) {
      const Time deadline = lowest + static_cast<Time>(std::int64_t{plain - lowest} * step / steps);
      Cover trial = cover;
      postpone_free_sinks(trial, timing, deadline);
      const double score = trade_score(estimate(trial), static_cast<double>(deadline) / plain);
      if (score >= best_score) continue;
      best_score = score;
      best = deadline;
    }
  }
  postpone_free_sinks(cover, timing, best);
}

}  // namespace dualmap
