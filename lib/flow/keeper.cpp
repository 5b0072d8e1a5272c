#include "flow/keeper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "dualmap/error.hpp"
#include "flow/deadlines.hpp"
#include "flow/network_passes.hpp"
#include "timing/network_timing.hpp"

namespace dualmap {

Candidate::Candidate(LutNetwork mapped, std::vector<LateSink> late_sinks, const Plan& plan)
    : network(std::move(mapped)),
      late(std::move(late_sinks)),
      cost(plan.target.costs.cost(network.count())),
      free_delay(plan.scale.origin),
      luts_before_search(network.luts.size()) {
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
  const LeastTimes least(at_sinks(network, unpaired_arrivals(network, plan.scale)), plan.scale);
  std::vector<Time> deadlines = least.deadlines(free_due);
  if (plan.limit) deadlines = least.loose_deadlines(plan).value_or(deadlines);
  finish_network(network, deadlines, plan, recorder);
  return {std::move(network), least.late(), plan};
}

void Keeper::set_standard(const Candidate& plain) {
  plain_delay_ = plain.free_delay;
  plain_cost_ = plain.cost;
  free_limits_[least_depth] = plain_delay_;
  if (plan_.params.relax > 0)
    free_limits_[looser_goal] =
        plain_delay_ + std::max(plain_delay_, 0.0) * plan_.params.relax / 100;
}

void Keeper::offer(Candidate candidate, Aim aim) {
  if (candidate.is_given && candidate.late.size() > leader(least_depth).late.size()) return;
  note_delay(candidate.delay);
  const bool is_faster = !is_within(plain_delay_, candidate.free_delay + plan_.arch.spare_delay);
  if (!leaders_[least_depth] || (candidate.is_given && is_faster)) {
    set_standard(candidate);
  } else if (candidate.is_given && is_within(candidate.free_delay, plain_delay_)) {
    plain_cost_ = std::min(plain_cost_, candidate.cost);
  }
  const auto offered = std::make_shared<Candidate>(std::move(candidate));
  for (const Aim each : {least_depth, looser_goal}) {
    if (each < aim || each > plan_.aim()) continue;
    std::shared_ptr<Candidate>& best = leaders_[each];
    if (!best || (offered->is_given ? rank(*offered, each) < rank(*best, each)
                                    : rank(*offered, each) <= rank(*best, each)))
      best = offered;
  }
}

Keeper::Rank Keeper::rank(const Candidate& candidate, Aim aim) const {
  const bool is_too_slow = !is_within(candidate.free_delay, free_limits_[aim]);
  if (aim == least_depth)
    return {0, candidate.late.size(), is_too_slow, score(candidate.cost, candidate.free_delay), 0};
  const double excess =
      is_within(candidate.delay, plan_.limit) ? 0 : candidate.delay - plan_.limit.value_or(0);
  return {excess, candidate.late.size(), is_too_slow, candidate.cost, candidate.delay};
}

bool Keeper::meets_limit(Aim aim) const {
  return aim == least_depth || is_within(leader(aim).delay, plan_.limit);
}

bool Keeper::may_take(std::size_t luts, double free_delay) const {
  const Aim aim = plan_.aim();
  if (!meets_limit(aim) || !leader(aim).late.empty() || !is_within(plain_delay_, free_delay))
    return true;
  return is_within(free_delay, free_limits_[aim]) &&
         plan_.target.costs.cost(
             {.luts = luts, .pairs = luts / 2, .shared = luts / 2 * plan_.arch.k_out}) <=
             leader(aim).cost;
}

double Keeper::score(double cost, double free_delay) const {
  const DepthPrice& price = plan_.preset.optimize.depth_price;
  if ((cost > plain_cost_ && !price.buys_levels) || plain_delay_ <= 0) return cost;
  return cost * price.factor(free_delay / plain_delay_);
}

void Keeper::note_delay(double delay) { least_delay_ = std::min(least_delay_, delay); }

std::optional<double> Keeper::hold_delay() {
  std::optional<double>& limit = free_limits_[looser_goal];
  if (limit) limit = std::max(leader(looser_goal).free_delay, plain_delay_);
  return limit;
}

Candidate Keeper::take() && {
  if (meets_limit(plan_.aim())) return std::move(*leaders_[plan_.aim()]);
  throw Error(fmt::format("{0} {1:.10g} cannot be met: the least {0} found is {2:.10g}",
                          plan_.params.depth ? "depth" : "delay", plan_.limit.value_or(0),
                          least_delay_));
}

bool Keeper::is_within(double delay, std::optional<double> limit) const {
  return !limit || delay <= *limit + tick_tolerance / plan_.scale.ticks_per_unit;
}

}  // namespace dualmap
