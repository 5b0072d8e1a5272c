// Fills in the phases and rounds of the statistics as the passes run, and tells the observer.
#pragma once

#include <chrono>
#include <functional>
#include <string_view>

#include "dualmap/stats.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

class Recorder {
 public:
  /// While it lives, progress is that of the next `share` of the stage around it.
  class Stage {
   public:
    Stage(Recorder& recorder, double share);
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;
    ~Stage();

   private:
    Recorder& recorder_;
    double outer_length_;
    double end_;
  };

  static constexpr double nearly_done = 0.99;

  Recorder(MapStats& stats, const Observer& observer) : stats_(stats), observer_(observer) {}

  /// Books the time since the last phase ended. A phase may recur.
  void end_phase(std::string_view name);
  void end_round(std::string_view name, const SiteCount& count, std::size_t depth);
  /// Of the innermost stage. Under a time limit, the whole is at least as far as the clock.
  void progress(double fraction);

  /// Runs tasks on threads, each with a recorder of its own. Their rounds are then told in order,
  /// and their phases share the time that has passed.
  void side_by_side(unsigned threads, std::size_t count,
                    const std::function<void(std::size_t task, Recorder&)>& work);

 private:
  using Clock = std::chrono::steady_clock;
  static double restart(Clock::time_point& start);
  void book(std::string_view name, double seconds);
  void tell(RoundStats round);

  MapStats& stats_;
  const Observer& observer_;
  double stage_start_ = 0;
  double stage_length_ = 1;
  double reported_ = 0;
  Clock::time_point start_ = Clock::now();
  Clock::time_point phase_start_ = start_;
  Clock::time_point round_start_ = start_;
};

}  // namespace dualmap
