#include "flow/keeper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "dualmap/error.hpp"
#include "flow/depth_trade.hpp"
#include "timing/network_timing.hpp"

namespace dualmap {

Candidate::Candidate(LutNetwork mapped, std::vector<LateSink> late_sinks, const Plan& plan)
    : network(std::move(mapped)),
      late(std::move(late_sinks)),
      cost(plan.target.costs.cost(network.count())),
      free_delay(plan.scale.origin) {
  const std::vector<double> arrivals = arrival_times(plan.circuit, network, plan.arch);
  delay = latest_arrival(network, arrivals);
  for (std::size_t sink = 0; sink < network.sinks.size(); ++sink) {
    if (plan.scale.given_due[sink] != unconstrained) continue;
    free_delay = std::max(free_delay, arrivals[network.sinks[sink]]);
  }
}

void Keeper::offer(Candidate candidate) {
  note_delay(candidate.delay);
  if (!plain_delay_) {
    plain_delay_ = candidate.free_delay;
    if (!plan_.is_loose() || plan_.params.relax > 0) {
      free_limit_ = plain_delay() + std::max(plain_delay(), 0.0) * plan_.params.relax / 100;
    }
  }
  if (!is_within(candidate.delay, plan_.limit)) return;
  if (!best_ || is_no_worse(candidate, *best_)) best_ = std::move(candidate);
}

void Keeper::note_delay(double delay) { least_delay_ = std::min(least_delay_, delay); }

std::optional<double> Keeper::hold_delay() {
  if (free_limit_ && best_) free_limit_ = std::max(best_->free_delay, plain_delay());
  return free_limit_;
}

Candidate Keeper::take() && {
  if (best_) return std::move(*best_);
  throw Error(fmt::format("{0} {1:.10g} cannot be met: the least {0} found is {2:.10g}",
                          plan_.params.depth ? "depth" : "delay", plan_.limit.value_or(0),
                          least_delay_));
}

bool Keeper::is_within(double delay, std::optional<double> limit) const {
  return !limit || delay <= *limit + tick_tolerance / plan_.scale.ticks_per_unit;
}

bool Keeper::is_no_worse(const Candidate& candidate, const Candidate& best) const {
  if (candidate.late.size() != best.late.size()) return candidate.late.size() < best.late.size();
  if (!is_within(candidate.free_delay, free_limit_)) return false;
  if (plan_.is_loose()) {
    return std::pair(candidate.cost, candidate.delay) <= std::pair(best.cost, best.delay);
  }
  const auto score = [&](const Candidate& each) {
    return trade_score(each.cost, plain_delay() > 0 ? each.free_delay / plain_delay() : 1);
  };
  return score(candidate) <= score(best);
}

}  // namespace dualmap
