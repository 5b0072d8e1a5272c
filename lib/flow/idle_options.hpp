#pragma once

#include <string>
#include <vector>

#include "flow/plan.hpp"

namespace dualmap {

/// A message for each option that is not at its default, yet cannot act under this plan.
[[nodiscard]] std::vector<std::string> describe_idle_options(const Plan& plan);

}  // namespace dualmap
