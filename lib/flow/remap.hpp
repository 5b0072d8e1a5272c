#pragma once

#include "flow/plan.hpp"
#include "search/remapper.hpp"

namespace dualmap {

/// Maps the search's graphs by the passes of the routes. It must not outlive the plan.
[[nodiscard]] Remapper make_remapper(const Plan& plan);

}  // namespace dualmap
