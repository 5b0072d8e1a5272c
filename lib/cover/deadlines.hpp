// Decides when each sink is due, once the delay round has shown how early it can be.
#pragma once

#include <optional>
#include <vector>

#include "cover/cover.hpp"
#include "dualmap/params.hpp"
#include "network/netlist.hpp"
#include "timing/time_scale.hpp"

namespace dualmap {

struct Deadlines {
  double least_delay = 0;   ///< Over all sinks.
  bool meets_limit = true;  ///< Whether the depth or delay that was asked for allows that.
  std::vector<LateSink> late;
};

/// Sets the cover's deadlines, which it then meets if it meets the limit.
[[nodiscard]] Deadlines settle_deadlines(Cover& cover, const Timing& timing,
                                         const MapParams& params);

/// The depth or delay that was asked for, if any.
[[nodiscard]] std::optional<double> given_limit(const MapParams& params);

}  // namespace dualmap
