#include "map/recorder.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/parallel.hpp"

namespace dualmap {

double Recorder::restart(Clock::time_point& start) {
  const Clock::time_point now = Clock::now();
  return std::chrono::duration<double>(now - std::exchange(start, now)).count();
}

void Recorder::end_phase(std::string_view name) { book(name, restart(phase_start_)); }

void Recorder::book(std::string_view name, double seconds) {
  auto phase = std::ranges::find(stats_.phases, name, &PhaseTime::name);
  if (phase == stats_.phases.end()) phase = stats_.phases.insert(phase, {std::string(name), 0});
  phase->seconds += seconds;
}

void Recorder::end_round(std::string_view name, const SiteCount& count, std::size_t depth) {
  tell({.name = std::string(name),
        .depth = depth,
        .luts = count.luts,
        .pairs = count.pairs,
        .sites = count.luts - count.pairs,
        .seconds = restart(round_start_)});
}

void Recorder::tell(RoundStats round) {
  progress(0);
  stats_.rounds.push_back(std::move(round));
  if (observer_.round) observer_.round(stats_.rounds.back());
}

void Recorder::side_by_side(unsigned threads, std::size_t count,
                            const std::function<void(std::size_t, Recorder&)>& work) {
  if (threads == 1 || count == 1) {
    for (std::size_t task = 0; task < count; ++task) work(task, *this);
    return;
  }
  const Observer silent;
  std::vector<MapStats> records(count);
  for_each_task(threads, count, [&](std::size_t task, unsigned /*thread*/) {
    Recorder own(records[task], silent);
    work(task, own);
  });
  double total = 1e-9;
  for (const MapStats& record : records) {
    for (const PhaseTime& phase : record.phases) total += phase.seconds;
  }
  const double share = restart(phase_start_) / total;
  round_start_ = phase_start_;
  for (MapStats& record : records) {
    for (const PhaseTime& phase : record.phases) book(phase.name, share * phase.seconds);
    for (RoundStats& round : record.rounds) {
      round.seconds *= share;
      tell(std::move(round));
    }
  }
}

void Recorder::progress(double fraction) {
  if (const double limit = stats_.params.time_limit.value_or(0); limit > 0) {
    const double seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    reported_ = std::max(reported_, std::min(seconds / limit, nearly_done));
  }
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
