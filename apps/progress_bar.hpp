#pragma once

#include <chrono>
#include <string>
#include <utility>

namespace dualmap::cli {

/// One line on standard error, redrawn in place. A short run never shows it.
class ProgressBar {
 public:
  /// Whether standard error is a terminal that can redraw a line.
  [[nodiscard]] static bool is_supported();

  /// `fraction` is from 0 to 1. At 1 the bar goes, since the netlist may follow on the terminal.
  void update(double fraction);
  /// Shown after the bar from the next update on, if the line has room.
  void set_note(std::string note) { note_ = std::move(note); }
  /// Call it before anything else is printed.
  void erase();

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds first_delay{500};
  static constexpr std::chrono::milliseconds redraw_interval{100};

  Clock::time_point next_draw_ = Clock::now() + first_delay;
  std::string note_;
  bool visible_ = false;
};

}  // namespace dualmap::cli
