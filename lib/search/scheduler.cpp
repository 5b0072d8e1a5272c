#include "search/scheduler.hpp"

#include <algorithm>
#include <limits>
#include <span>

namespace dualmap {

Scheduler::Scheduler(std::span<const Tactic> tactics, const Pacing& pacing, Work ramp)
    : pacing_(pacing) {
  double total = 0;
  for (const Tactic& tactic : tactics) total += tactic.share;
  for (const Tactic& tactic : tactics) {
    const double share = tactic.share / total;
    const Work wait = ramp * accounts_.size() / tactics.size();
    accounts_.push_back({.share = share,
                         .debt = static_cast<double>(wait) * share * pacing_.explored,
                         .is_repeatable = tactic.rebuilding != Rebuilding::restart});
  }
}

double Scheduler::weight(const Account& account) const {
  const auto claim = [](const Account& each) {
    const double rate = each.work > 0 ? each.gain / each.work : 0;
    return rate * rate;
  };
  double total = 0;
  for (const Account& each : accounts_) total += claim(each);
  return total > 0
             ? pacing_.explored * account.share + (1 - pacing_.explored) * claim(account) / total
             : account.share;
}

std::size_t Scheduler::next(const std::function<bool(std::size_t)>& is_affordable) const {
  const auto turn = [&](std::size_t tactic) {
    return std::pair(!is_affordable(tactic), accounts_[tactic].debt / weight(accounts_[tactic]));
  };
  std::size_t first = 0;
  for (std::size_t tactic = 1; tactic < accounts_.size(); ++tactic) {
    if (turn(tactic) < turn(first)) first = tactic;
  }
  return first;
}

void Scheduler::record(std::size_t tactic, double gain, const StepResult& step, bool may_grow) {
  Account& own = accounts_[tactic];
  const double elapsed = std::max(own.debt, 0.0) / weight(own);
  std::vector<double> paid;
  for (const Account& account : accounts_) paid.push_back(elapsed * weight(account));
  for (std::size_t i = 0; i < paid.size(); ++i)
    accounts_[i].debt = std::max(accounts_[i].debt - paid[i], 0.0);

  own.debt = static_cast<double>(step.work);
  if (!own.is_repeatable) {
    own.debt = std::numeric_limits<double>::infinity();
    return;
  }
  if (gain >= pacing_.rich_gain * step.share_taken) own.debt = -1;
  own.gain = pacing_.memory * own.gain + gain;
  own.work = pacing_.memory * own.work + static_cast<double>(step.work);
  if (may_grow && gain <= pacing_.poor_gain * step.coverage)
    own.factor *= 1 + pacing_.growth * step.coverage;
}

}  // namespace dualmap
