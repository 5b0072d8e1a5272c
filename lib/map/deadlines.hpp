// Decides when each sink is due, once the delay round has shown how early it can be.
#pragma once

#include <cstddef>
#include <vector>

#include "dualmap/params.hpp"
#include "map/cover.hpp"
#include "map/timing.hpp"

namespace dualmap {

/// A given required time that no mapping was found to meet.
struct LateSink {
  std::size_t sink = 0;
  double arrival = 0;
};

/// Sets the cover's deadlines, which it then meets. Throws Error if the depth or delay that
/// `params` asks for cannot be met.
std::vector<LateSink> settle_deadlines(Cover& cover, const Timing& timing, const MapParams& params);

}  // namespace dualmap
