// Groups of sinks that read much the same sources, each with a copy of its whole cone. One order of
// variables seldom suits all sinks of a large design, though each group may have small diagrams.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "base/random.hpp"
#include "base/work.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

struct GroupCone {
  std::vector<std::uint32_t> sinks;    ///< Of the whole network, for each of the cone's.
  std::vector<std::uint32_t> sources;  ///< Likewise.
  LutNetwork network;
};

struct GroupLimits {
  std::size_t least_sources = 0;  ///< Of a sink. Others are left out.
  std::size_t most_sources = 400;
  Work patience = 0;  ///< Failed groups may outweigh the others by this much.
  unsigned threads = 1;
};

/// Takes the result of an attempt. Empty if that failed.
using GroupHarvest = std::function<void()>;
/// Runs on any thread, and sets the limits of its own meter.
using GroupAttempt = std::function<GroupHarvest(const GroupCone&, WorkMeter&, Random&)>;

/// Attempts the groups of the wanted sinks, the narrowest first, as far as the work and the
/// patience last. Harvests run in that order on this thread, and do not depend on the threads.
void attempt_sink_groups(const LutNetwork& network, const std::vector<bool>& is_wanted,
                         const GroupLimits& limits, WorkMeter& meter, std::uint64_t seed,
                         const GroupAttempt& attempt);

}  // namespace dualmap
