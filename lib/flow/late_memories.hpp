// Shift registers and LUT RAMs deliver later than flip-flops. Where one of them starts the longest
// path, the period that it forces would be slack for every other path, and be spent on area. But
// that period rests on one cell's estimate. So the passes see these memories earlier, by just what
// they add to the least period: their paths meet the true period, and all others the shorter one.
#pragma once

#include <optional>

#include "flow/plan.hpp"

namespace dualmap {

/// Nothing if they add no time, or if the user has set times that the passes must meet.
[[nodiscard]] std::optional<Plan> advance_memories(const Plan& plan);

}  // namespace dualmap
