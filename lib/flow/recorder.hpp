// Fills in the statistics as the passes run, and tells the observer.
#pragma once

#include <chrono>
#include <cmath>
#include <string_view>

#include "dualmap/stats.hpp"
#include "network/netlist.hpp"

namespace dualmap {

class Recorder {
 public:
  Recorder(MapStats& stats, const Observer& observer) : stats_(stats), observer_(observer) {}

  /// Books the time since the last phase ended. A phase may recur.
  void end_phase(std::string_view name);
  void end_round(std::string_view name, RoundStats round);
  void progress(double fraction) const {
    if (observer_.progress) observer_.progress(std::lerp(progress_from_, progress_to_, fraction));
  }
  /// The part of the whole run that the following fractions cover.
  void set_progress_range(double from, double to) {
    progress_from_ = from;
    progress_to_ = to;
  }
  /// Counts the netlist that will be written, and reports it as the last round.
  void finish(const Netlist& netlist);

 private:
  using Clock = std::chrono::steady_clock;
  static double restart(Clock::time_point& start);

  MapStats& stats_;
  const Observer& observer_;
  double progress_from_ = 0;
  double progress_to_ = 1;
  Clock::time_point phase_start_ = Clock::now();
  Clock::time_point round_start_ = phase_start_;
};

}  // namespace dualmap
