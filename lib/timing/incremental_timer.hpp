// Keeps the times of a network current while its LUTs change, by following a change only as far as
// it moves a time. It needs no order of the LUTs, and knows no boxes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/bit_set.hpp"
#include "base/work.hpp"
#include "timing/propagate.hpp"
#include "timing/timed_network.hpp"

namespace dualmap {

class IncrementalTimer {
 public:
  /// Has room for the network's LUTs, but learns of each only by set_lut.
  IncrementalTimer(const LutNetwork& network, const Schedule& schedule);

  /// A delay of 0 takes the LUT away.
  void set_lut(Signal lut, const Support& inputs, Time delay);
  /// For a LUT that is only being tried.
  void forecast(Signal lut, Time arrival) { arrivals_[lut] = arrival; }
  /// Brings the times up to date.
  void propagate();

  [[nodiscard]] std::span<const Signal> readers(Signal signal) const { return readers_[signal]; }
  [[nodiscard]] Time arrival(Signal signal) const { return arrivals_[signal]; }
  [[nodiscard]] Time input_arrival(const Support& inputs) const {
    return latest_input(inputs.ids, arrivals_);
  }
  [[nodiscard]] Time required(Signal lut) const { return required_[lut]; }
  /// Summed over the LUTs that drive sinks.
  [[nodiscard]] std::int64_t lateness() const { return lateness_; }
  [[nodiscard]] Work work() const { return work_; }

  /// Asserts that no time is stale. Does nothing in a release build.
  void check_invariants() const;

 private:
  [[nodiscard]] Time lateness_of(Signal lut) const {
    return std::max(arrivals_[lut] - due_[lut], 0);
  }
  [[nodiscard]] Time asked_of(Signal lut) const;
  template <typename Visit>
  void drain(std::vector<Signal>& queue, Visit visit);

  // All by signal.
  std::vector<Support> inputs_;
  std::vector<Time> delays_;
  std::vector<std::vector<Signal>> readers_;
  std::vector<Time> arrivals_;
  std::vector<Time> required_;
  std::vector<Time> due_;
  BitSet is_queued_;

  std::vector<Signal> stale_arrivals_;
  std::vector<Signal> stale_required_;
  std::int64_t lateness_ = 0;
  Work work_ = 0;
};

}  // namespace dualmap
