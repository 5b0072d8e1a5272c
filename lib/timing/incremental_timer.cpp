#include "timing/incremental_timer.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace dualmap {
namespace {

constexpr Work work_per_time = 15;

}  // namespace

IncrementalTimer::IncrementalTimer(const LutNetwork& network, const Schedule& schedule)
    : inputs_(network.num_signals()),
      delays_(inputs_.size()),
      readers_(inputs_.size()),
      arrivals_(inputs_.size()),
      required_(inputs_.size(), unconstrained),
      due_(inputs_.size(), unconstrained),
      is_queued_(inputs_.size()) {
  std::ranges::copy(schedule.arrivals, arrivals_.begin() + first_source_signal);
  for (std::size_t sink = 0; sink < network.sinks.size(); ++sink) {
    const Signal driver = network.sinks[sink];
    if (driver >= first_source_signal)
      due_[driver] = std::min(due_[driver], schedule.deadlines[sink]);
  }
  for (Signal signal = 0; signal < due_.size(); ++signal) lateness_ += lateness_of(signal);
}

void IncrementalTimer::set_lut(Signal lut, const Support& inputs, Time delay) {
  if (delays_[lut] == delay && inputs_[lut] == inputs) return;
  const Support before = std::exchange(inputs_[lut], inputs);
  for (const Signal input : before) {
    if (inputs.contains(input)) continue;
    std::vector<Signal>& list = readers_[input];
    *std::ranges::find(list, lut) = list.back();
    list.pop_back();
    stale_required_.push_back(input);
  }
  for (const Signal input : inputs) {
    if (!before.contains(input)) readers_[input].push_back(lut);
    stale_required_.push_back(input);
  }
  if (std::exchange(delays_[lut], delay) == 0) stale_required_.push_back(lut);
  stale_arrivals_.push_back(lut);
}

/// Visits the LUTs in the queue, until `visit` adds no more.
template <typename Visit>
void IncrementalTimer::drain(std::vector<Signal>& queue, Visit visit) {
  for (const Signal signal : queue) is_queued_.insert(signal);
  const auto add = [&](Signal signal) {
    if (!is_queued_.contains(signal)) queue.push_back(signal);
    is_queued_.insert(signal);
  };
  // NOLINTNEXTLINE(modernize-loop-convert): the queue grows.
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Signal signal = queue[next];
    if (!is_queued_.contains(signal)) continue;
    is_queued_.erase(signal);
    if (delays_[signal] != 0) visit(signal, add);
  }
  queue.clear();
}

Time IncrementalTimer::asked_of(Signal lut) const {
  Time time = due_[lut];
  for (const Signal reader : readers_[lut])
    time = std::min(time, required_[reader] - delays_[reader]);
  return time;
}

void IncrementalTimer::propagate() {
  drain(stale_arrivals_, [&](Signal lut, auto add) {
    work_ += work_per_time;
    const Time time = input_arrival(inputs_[lut]) + delays_[lut];
    if (time == arrivals_[lut]) return;
    lateness_ -= lateness_of(lut);
    arrivals_[lut] = time;
    lateness_ += lateness_of(lut);
    std::ranges::for_each(readers_[lut], add);
  });
  // LUTs are mostly set after their inputs, and required times run the other way.
  std::ranges::reverse(stale_required_);
  drain(stale_required_, [&](Signal lut, auto add) {
    work_ += work_per_time + 2 * readers_[lut].size();
    const Time time = asked_of(lut);
    if (std::exchange(required_[lut], time) != time) std::ranges::for_each(inputs_[lut], add);
  });
}

void IncrementalTimer::check_invariants() const {
  for (Signal lut = 0; lut < delays_.size(); ++lut) {
    assert(delays_[lut] == 0 || arrivals_[lut] == input_arrival(inputs_[lut]) + delays_[lut]);
    assert(delays_[lut] == 0 || required_[lut] == asked_of(lut));
  }
}

}  // namespace dualmap
