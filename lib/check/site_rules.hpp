// What a site can hold, stated a second time. Nothing in this folder uses the mapper's code or its
// legality rule: a mistake must be made twice to get through.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "dualmap/architecture.hpp"

namespace dualmap {

struct LutPins {
  std::uint32_t output = 0;
  std::span<const std::uint32_t> inputs;  ///< Distinct.
};

/// Why a LUT with this many inputs fits no site, if so.
[[nodiscard]] std::optional<std::string> size_fault(const Architecture& arch, std::size_t inputs);
/// Why two LUTs cannot share a site, if so.
[[nodiscard]] std::optional<std::string> pair_fault(const Architecture& arch, LutPins a, LutPins b);

}  // namespace dualmap
