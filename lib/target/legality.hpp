// The one rule for which two LUTs may share a site.
#pragma once

#include <cstdint>

#include "dualmap/architecture.hpp"
#include "logic/support.hpp"

namespace dualmap {

/// Whether functions of these sizes, with this many inputs in common, fit a site's pins.
inline bool sizes_fit(const Architecture& arch, unsigned size_a, unsigned size_b, unsigned shared) {
  return size_a <= arch.k_out && size_b <= arch.k_out && size_a + size_b - shared <= arch.k_union &&
         shared >= arch.s_min && shared <= arch.s_max;
}

/// What a pair saves, in single sites: at most 1, and 0 or less where pairing does not pay.
inline double pair_saving(const Architecture& arch) {
  return 2 - arch.dual_cost / arch.single_cost;
}

/// The pins fit, and neither LUT reads the other.
inline bool can_share_site(const Architecture& arch, std::uint32_t root_a, const Support& a,
                           std::uint32_t root_b, const Support& b) {
  return sizes_fit(arch, a.size(), b.size(), a.count_shared(b)) && !a.contains(root_b) &&
         !b.contains(root_a);
}

}  // namespace dualmap
