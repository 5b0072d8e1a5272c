#include "flow/keeper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "dualmap/error.hpp"
#include "flow/among_boxes.hpp"
#include "flow/depth_trade.hpp"
#include "flow/network_passes.hpp"
#include "timing/network_timing.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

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

Candidate Candidate::finish(LutNetwork network, Time free_due, const Plan& plan,
                            Recorder& recorder) {
  fit_among_boxes(network, plan);
  const LeastTimes least(unpaired_sink_arrivals(network, plan), plan.scale);
  std::vector<Time> deadlines = least.deadlines(free_due);
  if (plan.limit) deadlines = least.loose_deadlines(plan).value_or(deadlines);
  finish_network(network, deadlines, plan, recorder);
  return {std::move(network), least.late(), plan};
}

void Keeper::set_standard(const Candidate& plain) {
  plain_delay_ = plain.free_delay;
  plain_cost_ = plain.cost;
  if (!plan_.is_loose() || plan_.params.relax > 0) {
    free_limit_ = plain_delay() + std::max(plain_delay(), 0.0) * plan_.params.relax / 100;
  }
}

void Keeper::offer(Candidate candidate) {
  note_delay(candidate.delay);
  if (!plain_delay_) set_standard(candidate);
  if (is_within(candidate.delay, plan_.limit)) {
    if (!best_ || is_no_worse(candidate, *best_)) best_ = std::move(candidate);
  } else if (!nearest_ || candidate.delay < nearest_->delay) {
    nearest_ = std::move(candidate);
  }
}

void Keeper::offer_plain(Candidate candidate) {
  const Candidate& first = leader();
  if (candidate.late.size() > first.late.size()) return;
  if (!is_within(plain_delay(), candidate.free_delay + plan_.arch.spare_delay)) {
    set_standard(candidate);
    if (!is_within(first.free_delay, free_limit_)) best_.reset();
  } else if (best_ && is_no_worse(*best_, candidate) && best_->cost <= candidate.cost) {
    return;
  } else if (is_within(candidate.free_delay, plain_delay())) {
    plain_cost_ = std::min(plain_cost_, candidate.cost);
  }
  offer(std::move(candidate));
}

bool Keeper::may_take(std::size_t luts, double free_delay) const {
  if (!best_ || !best_->late.empty() || !is_within(plain_delay(), free_delay)) return true;
  return is_within(free_delay, free_limit_) &&
         plan_.target.costs.cost({.luts = luts, .pairs = luts / 2}) <= best_->cost;
}

double Keeper::score(double cost, double free_delay) const {
  if (cost > plain_cost_ && !plan_.preset.optimize.buys_levels) return cost;
  return trade_score(cost, plain_delay() > 0 ? free_delay / plain_delay() : 1);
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
  return score(candidate.cost, candidate.free_delay) <= score(best.cost, best.free_delay);
}

}  // namespace dualmap::inline DUALMAP_WIDTH
