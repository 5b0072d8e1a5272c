// Effort is counted and never timed, so that results repeat.
#pragma once

#include <cstdint>
#include <functional>
#include <utility>

namespace dualmap {

/// About a nanosecond of one core. Each pass charges its steps at rates that were measured once.
using Work = std::uint64_t;
inline constexpr Work microseconds = 1000;
inline constexpr Work milliseconds = 1000 * microseconds;

/// True once the result is no longer wanted. It may be empty, and is called on any thread.
using StopTest = std::function<bool()>;

/// Counts work against a limit, which a request to stop takes away.
class WorkMeter {
 public:
  explicit WorkMeter(Work limit, StopTest should_stop = {})
      : limit_(limit), should_stop_(std::move(should_stop)) {}

  void charge(Work amount) { used_ += amount; }
  [[nodiscard]] bool is_exhausted() {
    if (used_ >= next_poll_) {
      next_poll_ = used_ + milliseconds;
      if (is_stopped()) limit_ = 0;
    }
    return used_ >= limit_;
  }
  [[nodiscard]] bool is_stopped() const { return should_stop_ && should_stop_(); }
  [[nodiscard]] Work used() const { return used_; }
  [[nodiscard]] Work left() const { return limit_ > used_ ? limit_ - used_ : 0; }
  /// Makes room for this much from now on.
  void allow(Work more) {
    limit_ = used_ + more;
    next_poll_ = 0;
  }

 private:
  Work limit_;
  StopTest should_stop_;
  Work used_ = 0;
  Work next_poll_ = 0;
};

}  // namespace dualmap
