#include "search/scheduler.hpp"

#include <algorithm>
#include <limits>
#include <span>

namespace dualmap {
namespace {

constexpr double memory = 0.6;
/// The part of the work that is handed out whatever the gains.
constexpr double explored = 0.25;
/// A step that gains less than this share of what it covers is too short.
constexpr double poor_gain = 0.0005;
constexpr double growth = 0.5;

}  // namespace

Scheduler::Scheduler(std::span<const Tactic> tactics, Work ramp) {
  double total = 0;
  for (const Tactic& tactic : tactics) total += tactic.share;
  for (const Tactic& tactic : tactics) {
    const double share = tactic.share / total;
    const Work wait = ramp * accounts_.size() / tactics.size();
    accounts_.push_back({.share = share,
                         .debt = static_cast<double>(wait) * share * explored,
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
  return total > 0 ? explored * account.share + (1 - explored) * claim(account) / total
                   : account.share;
}

std::size_t Scheduler::next() const {
  const auto first = std::ranges::min_element(
      accounts_, {}, [&](const Account& account) { return account.debt / weight(account); });
  return static_cast<std::size_t>(first - accounts_.begin());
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
  if (gain >= rich_gain) own.debt = -1;
  own.gain = memory * own.gain + gain;
  own.work = memory * own.work + static_cast<double>(step.work);
  if (may_grow && gain <= poor_gain * step.coverage) own.factor *= 1 + growth * step.coverage;
}

}  // namespace dualmap
