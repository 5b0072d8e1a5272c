// Decides when each sink is due, once the delay round has shown how early it can be. A sink without
// a required time is called free.
#pragma once

#include <optional>
#include <vector>

#include "flow/plan.hpp"

namespace dualmap {

class LeastTimes {
 public:
  /// From the arrival of each sink.
  LeastTimes(const std::vector<Time>& arrivals, const TimeScale& scale);

  [[nodiscard]] Time latest() const { return latest_; }
  [[nodiscard]] Time latest_free() const { return latest_free_; }
  [[nodiscard]] Time with_spare() const { return latest_free_ + spare_; }
  [[nodiscard]] bool has_free_sinks() const;
  [[nodiscard]] const std::vector<LateSink>& late() const { return late_; }

  /// For each sink. The free ones have until `free_due`, or as long as they need. Without
  /// it, they also get the spare delay.
  [[nodiscard]] std::vector<Time> deadlines(Time free_due = 0) const;
  /// The same under the plan's looser goal or limit; nothing if that cannot be met.
  [[nodiscard]] std::optional<std::vector<Time>> loose_deadlines(const Plan& plan,
                                                                 Time free_due = 0) const;

 private:
  std::vector<Time> due_;  // A required time that is out of reach becomes the earliest one.
  std::vector<LateSink> late_;
  Time spare_;
  Time latest_ = 0;
  Time latest_free_ = 0;
};

}  // namespace dualmap
