#pragma once

#include <optional>

#include "cover/cover.hpp"
#include "cover/deadlines.hpp"
#include "flow/depth_trade.hpp"
#include "flow/plan.hpp"
#include "flow/recorder.hpp"

namespace dualmap {

/// Fills an empty cover, and improves it as far as the plan says, unless it misses the limit.
Deadlines run_passes(Cover& cover, const Architecture& arch, const Plan& plan, Recorder& recorder);

/// Quickly estimates the best that a graph with choices offers, if it meets the limit.
[[nodiscard]] std::optional<DepthTrade> survey_depths(const SubjectGraph& graph,
                                                      const Architecture& arch, const Plan& plan,
                                                      Recorder& recorder);

}  // namespace dualmap
