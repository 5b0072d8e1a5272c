#pragma once

#include <cstddef>

#include "dualmap/error.hpp"
#include "map/cover.hpp"
#include "map/plan.hpp"
#include "map/recorder.hpp"

namespace dualmap {

/// Fills an empty cover, and improves it as far as the plan says.
void run_passes(Cover& cover, const Architecture& arch, const Plan& plan, Recorder& recorder);

[[nodiscard]] Error depth_error(std::size_t wanted, std::size_t least);

}  // namespace dualmap
