#pragma once

#include <cstdint>
#include <optional>

#include "io/blif/design.hpp"
#include "io/text/diagnostics.hpp"

namespace dualmap {

struct BlifHierarchy {
  std::uint32_t top = 0;
  std::uint32_t num_flat_nets = 0;         ///< The nets of the top and of every copy of a model.
  std::optional<std::uint32_t> rival_top;  ///< A model that could as well be the top.
};

/// Adds the models that the library supplies, chooses the top and resolves the instances under it.
/// Checks that no net has two drivers, that no model contains itself and that the flat design is
/// within limits.
[[nodiscard]] BlifHierarchy link_blif(BlifDesign& design, std::span<const BoxPorts> library,
                                      const Diagnostics& diagnostics);

}  // namespace dualmap
