#include "map/recorder.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace dualmap {

double Recorder::restart(Clock::time_point& start) {
  const Clock::time_point now = Clock::now();
  return std::chrono::duration<double>(now - std::exchange(start, now)).count();
}

void Recorder::end_phase(std::string_view name) {
  auto phase = std::ranges::find(stats_.phases, name, &PhaseTime::name);
  if (phase == stats_.phases.end()) phase = stats_.phases.insert(phase, {std::string(name), 0});
  phase->seconds += restart(phase_start_);
}

void Recorder::end_round(std::string_view name, const SiteCount& count, std::size_t depth) {
  progress(0);
  stats_.rounds.push_back({.name = std::string(name),
                           .depth = depth,
                           .luts = count.luts,
                           .pairs = count.pairs,
                           .sites = count.luts - count.pairs,
                           .seconds = restart(round_start_)});
  if (observer_.round) observer_.round(stats_.rounds.back());
}

void Recorder::progress(double fraction) {
  reported_ = std::clamp(stage_start_ + fraction * stage_length_, reported_, 1.0);
  if (observer_.progress) observer_.progress(reported_);
}

Recorder::Stage::Stage(Recorder& recorder, double share)
    : recorder_(recorder),
      outer_length_(recorder.stage_length_),
      end_(recorder.stage_start_ + share * outer_length_) {
  recorder.stage_length_ *= share;
}

Recorder::Stage::~Stage() {
  recorder_.stage_start_ = end_;
  recorder_.stage_length_ = outer_length_;
}

}  // namespace dualmap
