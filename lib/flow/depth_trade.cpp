#include "flow/depth_trade.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace dualmap {
namespace {

/// No depth below this share of the plain one is tried.
constexpr double least_share = 0.75;
/// Depth is paid for down to this share, with this many percent of the sites for each percent.
constexpr double paid_share = 0.8;
constexpr double depth_worth = 0.9;

}  // namespace

void postpone_free_sinks(Cover& cover, const Timing& timing, Time deadline) {
  for (std::size_t i = 0; i < cover.deadlines.size(); ++i) {
    if (timing.sink_due.empty() || timing.sink_due[i] == unconstrained)
      cover.deadlines[i] = std::max(cover.deadlines[i], deadline);
  }
}

double trade_score(double cost, double delay_ratio) {
  return cost * (1 - depth_worth * (1 - std::max(delay_ratio, paid_share)));
}

DepthTrade trade_depth(const Cover& cover, const Timing& timing, unsigned trials,
                       const std::function<double(Cover&)>& estimate) {
  const Time plain = timing.plain_deadline.value_or(0);
  const auto free_sink = std::ranges::find(timing.sink_due, unconstrained);
  Time lowest = plain;
  if (plain > 0 && free_sink != timing.sink_due.end()) {
    const Time least =
        cover.deadlines[static_cast<std::size_t>(free_sink - timing.sink_due.begin())];
    lowest = std::clamp(static_cast<Time>(plain * least_share), std::min(least, plain), plain);
  }
  DepthTrade best{plain, std::numeric_limits<double>::infinity()};
  const Time steps = std::min(plain - lowest, static_cast<Time>(trials) - 1);
  for (Time step = 0; step <= steps; ++step) {
    const Time saved =
        step == 0 ? 0 : static_cast<Time>(std::int64_t{plain - lowest} * step / steps);
    Cover trial = cover;
    postpone_free_sinks(trial, timing, plain - saved);
    const double score =
        trade_score(estimate(trial), 1 - static_cast<double>(saved) / std::max(plain, 1));
    if (score <= best.score) best = {plain - saved, score};
  }
  return best;
}

}  // namespace dualmap
