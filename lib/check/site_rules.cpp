#include "check/site_rules.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dualmap {

std::optional<std::string> size_fault(const Architecture& arch, std::size_t inputs) {
  if (inputs <= arch.k_single) return std::nullopt;
  return fmt::format("has {} inputs, but k_single is {}", inputs, arch.k_single);
}

std::optional<std::string> pair_fault(const Architecture& arch, LutPins a, LutPins b) {
  if (a.output == b.output) return "they are the same LUT";
  const std::size_t larger = std::max(a.inputs.size(), b.inputs.size());
  if (larger > arch.k_out) {
    return fmt::format("one has {} inputs, but k_out is {}", larger, arch.k_out);
  }
  std::size_t shared = 0;
  for (const std::uint32_t left : a.inputs) {
    for (const std::uint32_t right : b.inputs) {
      if (left == b.output || right == a.output) return "one reads the other";
      shared += std::size_t{left == right};
    }
  }
  const std::size_t distinct = a.inputs.size() + b.inputs.size() - shared;
  if (distinct > arch.k_union) {
    return fmt::format("they have {} distinct inputs, but k_union is {}", distinct, arch.k_union);
  }
  if (shared < arch.s_min || shared > arch.s_max) {
    return fmt::format("they share {} inputs, but s_min is {} and s_max is {}", shared, arch.s_min,
                       arch.s_max);
  }
  return std::nullopt;
}

}  // namespace dualmap
