// The timing engine: arrival times forwards, required times backwards.
//
// A cover, a window of the annealer and a LutNetwork each pack their LUTs in their own way, and
// count in ticks, levels or the architecture's unit. So the engine asks its caller for LUT number
// i, in topological order, and works on the caller's table of times. Unused pins read id 0, whose
// arrival must be the earliest of all.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "logic/truth.hpp"

namespace dualmap {

template <typename Id, typename Value, std::size_t width = max_lut_size>
struct TimedLut {
  Id id = 0;
  const std::array<Id, width>* inputs = nullptr;  ///< Null where the entry is no LUT.
  Value delay{};
};

template <typename Id, std::size_t width, typename Times>
[[nodiscard]] auto latest_input(const std::array<Id, width>& inputs, const Times& times) {
  auto latest = times[inputs[0]];
  for (const Id input : inputs) latest = std::max(latest, times[input]);
  return latest;
}

/// `lut_at` may read the arrivals of its LUT's inputs, to decide on a delay.
template <typename Times, typename LutAt>
void propagate_arrivals(std::size_t begin, std::size_t end, Times& arrivals, LutAt lut_at) {
  for (std::size_t i = begin; i < end; ++i) {
    const auto lut = lut_at(i);
    if (lut.inputs != nullptr) arrivals[lut.id] = latest_input(*lut.inputs, arrivals) + lut.delay;
  }
}

/// `required` starts with the times that readers outside the range ask for.
template <typename Times, typename LutAt>
void propagate_required(std::size_t begin, std::size_t end, Times& required, LutAt lut_at) {
  for (std::size_t i = end; i-- > begin;) {
    const auto lut = lut_at(i);
    if (lut.inputs == nullptr) continue;
    const auto at_inputs = required[lut.id] - lut.delay;
    for (const auto input : *lut.inputs) required[input] = std::min(required[input], at_inputs);
  }
}

}  // namespace dualmap
