#include "arch/validate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "dualmap/error.hpp"
#include "logic/truth.hpp"

namespace dualmap {

std::optional<ArchitectureFault> find_fault(const Architecture& arch) {
  struct Rule {
    std::string_view field;
    unsigned value;
    unsigned least;
    unsigned most;
    std::string_view reason;
  };
  // Each rule's bounds use only fields that an earlier rule has passed.
  const std::array<Rule, 5> rules = {{
      {"k_single", arch.k_single, 2, max_lut_size, "the supported LUT sizes"},
      {"k_out", arch.k_out, 1, arch.k_single, "at most k_single"},
      {"k_union", arch.k_union, arch.k_out, 2 * arch.k_single, "k_out to twice k_single"},
      {"s_max", arch.s_max, 0, arch.k_single, "at most k_single"},
      {"s_min", arch.s_min, 0, std::min(arch.s_max, arch.k_out), "at most s_max and k_out"},
  }};
  for (const auto& [field, value, least, most, reason] : rules) {
    if (value >= least && value <= most) continue;
    return ArchitectureFault{field, fmt::format("{} is {}, but must be {} to {} ({})", field, value,
                                                least, most, reason)};
  }
  return std::nullopt;
}

void validate_architecture(const Architecture& arch) {
  if (const auto fault = find_fault(arch)) {
    throw Error(fmt::format("architecture '{}': {}", arch.name, fault->cause));
  }
}

}  // namespace dualmap
