#include "flow/deadlines.hpp"

#include <algorithm>
#include <cmath>

namespace dualmap {

LeastTimes::LeastTimes(const std::vector<Time>& arrivals, const TimeScale& scale)
    : due_(scale.given_due), spare_(scale.spare) {
  for (std::size_t sink = 0; sink < due_.size(); ++sink) {
    const Time arrival = arrivals[sink];
    latest_ = std::max(latest_, arrival);
    if (due_[sink] == unconstrained) latest_free_ = std::max(latest_free_, arrival);
    if (arrival <= due_[sink]) continue;
    due_[sink] = arrival;
    late_.push_back({sink, scale.time_of(arrival)});
  }
}

bool LeastTimes::has_free_sinks() const { return std::ranges::count(due_, unconstrained) > 0; }

std::vector<Time> LeastTimes::deadlines(Time free_due) const {
  std::vector<Time> due = due_;
  std::ranges::replace(due, unconstrained,
                       free_due == 0 ? with_spare() : std::max(free_due, latest_free_));
  return due;
}

std::optional<std::vector<Time>> LeastTimes::loose_deadlines(const Plan& plan,
                                                             Time free_due) const {
  if (plan.params.relax > 0) {
    const double extra = std::max(latest_free_ - plan.scale.zero, 0) * plan.params.relax / 100;
    const double relaxed = std::min<double>(latest_free_ + std::floor(extra), no_deadline);
    return deadlines(std::max(free_due, static_cast<Time>(relaxed)));
  }
  const Time limit = plan.limit ? plan.scale.due_ticks(*plan.limit) : no_deadline;
  if (limit < latest_) return std::nullopt;
  std::vector<Time> due = due_;
  for (Time& time : due) time = std::min(time, limit);
  return due;
}

}  // namespace dualmap
