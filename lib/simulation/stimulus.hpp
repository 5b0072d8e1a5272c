// Random inputs, the same on every run of the program.
//
// In each run a bus has a habit: it is even, or mostly or nearly always 0 or 1, or it seldom
// changes, or it repeats another bus or a constant of the design. So some runs go long without a
// reset, fill a shift register, return to a written address or hit a comparison.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "simulation/lanes.hpp"

namespace dualmap::sim {

/// The numbers of inputs, the least significant first.
using Bus = std::vector<std::uint32_t>;

class Stimulus {
 public:
  /// With `one_at_a_time`, a run changes a single bit of the data in each step.
  Stimulus(std::size_t inputs, std::vector<Bus> data, Bus clocks,
           std::vector<std::uint64_t> constants, bool one_at_a_time);

  void change_data();
  /// One clock in each run, since what unrelated clocks do at one instant is undefined.
  void change_clocks();

  [[nodiscard]] Lanes value(std::uint32_t input) const { return values_[input]; }

 private:
  struct Habit {
    Lanes biased = no_lanes;
    Lanes extreme = no_lanes;
    Lanes inverted = no_lanes;
    Lanes steady = no_lanes;
    Lanes quoting = no_lanes;
  };

  /// Each run with a chance of one in 2 to the power of `sparseness`.
  Lanes some_runs(int sparseness = 1);
  Habit new_habit();
  void draw(const Bus& bus, const Habit& habit);
  void quote(const Bus& bus, Lanes runs);

  Random random_{0};
  std::vector<Bus> data_;
  Bus data_bits_;
  Bus clocks_;
  std::vector<std::uint64_t> constants_;
  bool one_at_a_time_;
  std::vector<Habit> habits_;
  std::vector<Lanes> values_;
  std::vector<Lanes> drawn_;
  unsigned steps_ = 0;
};

}  // namespace dualmap::sim
