// The one place that says which two LUTs may share a site. The searches prune by its bounds, and
// the annealer tabulates it; only the checker states it a second time.
#pragma once

#include <algorithm>
#include <cstdint>

#include "dualmap/architecture.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// A bit for each of a shared site's two outputs.
using SiteOutputs = unsigned;
inline constexpr SiteOutputs both_outputs = 3;

class SiteRule {
 public:
  /// All that an index knows of a LUT, beside one other.
  struct Outline {
    unsigned size = 0;
    unsigned unshared = 0;  ///< Inputs that the other is known not to read.
  };

  explicit SiteRule(const Architecture& arch)
      : k_out_(arch.k_out), k_union_(arch.k_union), s_min_(arch.s_min), s_max_(arch.s_max) {}

  /// Whether a LUT is narrow enough for either output.
  [[nodiscard]] bool may_pair(unsigned size) const { return size <= k_out_; }
  [[nodiscard]] bool has_pins_for(unsigned distinct_inputs) const {
    return distinct_inputs <= k_union_;
  }
  [[nodiscard]] bool sizes_fit(unsigned size_a, unsigned size_b, unsigned shared) const {
    return may_pair(size_a) && may_pair(size_b) && has_pins_for(size_a + size_b - shared) &&
           shared >= s_min_ && shared <= s_max_;
  }
  /// The pins fit, and neither LUT reads the other.
  template <unsigned width>
  [[nodiscard]] bool fits(std::uint32_t root_a, const BasicSupport<width>& a, std::uint32_t root_b,
                          const BasicSupport<width>& b) const {
    return sizes_fit(a.size(), b.size(), a.count_shared(b)) && !a.contains(root_b) &&
           !b.contains(root_a);
  }

  static constexpr bool role_allows(LutRole role, unsigned output) {
    return role < LutRole::first_output || (role < LutRole::whole_site && output == 0);
  }
  /// For two LUTs that are not bound to each other.
  static constexpr bool roles_fit(LutRole a, LutRole b) {
    const LutRole freer = std::min(a, b);
    const LutRole other = std::max(a, b);
    return freer < LutRole::first_output &&
           (other <= LutRole::first_output ||
            (other == LutRole::first_beside_registered && freer == LutRole::registered));
  }
  /// Whether the flip-flops of two LUTs can both stand beside them. Each has a role and a set.
  static constexpr bool keep_flip_flops(const auto& a, const auto& b) {
    return a.control_set == b.control_set || a.control_set == no_control_set ||
           b.control_set == no_control_set;
  }
  /// A partner that leaves the slice by its flip-flop must keep that. Any other can do without.
  static constexpr bool roles_and_sets_fit(const auto& a, const auto& b) {
    return roles_fit(a.role, b.role) &&
           (std::max(a.role, b.role) != LutRole::first_beside_registered || keep_flip_flops(a, b));
  }
  /// The widest LUT for a private seat. The bit's data takes a pin, unless that LUT reads it too.
  [[nodiscard]] unsigned private_seat_inputs(bool data_needs_pin) const {
    return std::max(k_out_ - unsigned{data_needs_pin}, 2U);
  }
  [[nodiscard]] bool fits_private_seat(const Support& select, Signal data) const {
    return select.size() <=
           private_seat_inputs(data < first_source_signal || !select.contains(data));
  }
  /// Whether LUTs that may take these outputs can take one each.
  static constexpr bool outputs_suffice(SiteOutputs a, SiteOutputs b) {
    return a != 0 && b != 0 && (a | b) == both_outputs;
  }

  /// Necessary for a fit: each LUT's unshared inputs need pins beside all those of the other.
  [[nodiscard]] bool could_fit(Outline a, Outline b) const {
    return has_pins_for(std::max(a.unshared + b.size, b.unshared + a.size));
  }
  /// Necessary for a fit with any LUT of at least this size.
  [[nodiscard]] bool could_fit_any(Outline a, unsigned least_size) const {
    return a.unshared + s_min_ <= a.size && has_pins_for(a.unshared + least_size);
  }
  /// Whether the LUTs need have no more inputs in common than these.
  [[nodiscard]] bool needs_no_more_shared(unsigned size_a, unsigned size_b, unsigned shared) const {
    return has_pins_for(size_a + size_b - shared) && shared >= s_min_;
  }

 private:
  unsigned k_out_;
  unsigned k_union_;
  unsigned s_min_;
  unsigned s_max_;
};

}  // namespace dualmap
