#pragma once

#include <cstdint>

#include "io/blif_design.hpp"
#include "io/diagnostics.hpp"

namespace dualmap {

struct BlifHierarchy {
  std::uint32_t top = 0;
  std::uint32_t num_flat_nets = 0;  ///< The nets of the top and of every copy of a model.
};

/// Resolves the instances under the top, which is the first model that is no black box. Checks that
/// no net has two drivers, that no model contains itself and that the flat design is within limits.
[[nodiscard]] BlifHierarchy link_blif(BlifDesign& design, const Diagnostics& diagnostics);

}  // namespace dualmap
