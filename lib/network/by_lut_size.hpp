// The public tables by LUT size each come in two parts: up to six inputs, and beyond.
#pragma once

#include <algorithm>
#include <array>

#include "dualmap/stats.hpp"
#include "logic/truth.hpp"

namespace dualmap {

template <typename Stats>
[[nodiscard]] auto& luts_of_size(Stats& stats, unsigned size) {
  return size <= truth_variables ? stats.luts_by_size[size]
                                 : stats.wide_luts_by_size[size - truth_variables - 1];
}

[[nodiscard]] inline double single_delay(const Architecture& arch, unsigned size) {
  if (size <= truth_variables) return arch.delay[size - 1];
  const double given = arch.wide_delay[size - truth_variables - 1];
  return given != 0 ? given : single_delay(arch, size - 1);
}

[[nodiscard]] inline double paired_delay(const Architecture& arch, unsigned output, unsigned size) {
  if (size <= truth_variables) {
    const std::optional<LutDelays>& paired = arch.paired_delay[output];
    return (paired ? *paired : arch.delay)[size - 1];
  }
  const double given = arch.wide_paired_delay[output][size - truth_variables - 1];
  return given != 0 ? given
                    : std::max(paired_delay(arch, output, size - 1), single_delay(arch, size));
}

/// From one input on.
using DelayTable = std::array<double, max_lut_size>;

[[nodiscard]] inline DelayTable single_delays(const Architecture& arch) {
  DelayTable table{};
  for (unsigned size = 1; size <= table.size(); ++size) table[size - 1] = single_delay(arch, size);
  return table;
}

[[nodiscard]] inline DelayTable paired_delays(const Architecture& arch, unsigned output) {
  DelayTable table{};
  for (unsigned size = 1; size <= table.size(); ++size)
    table[size - 1] = paired_delay(arch, output, size);
  return table;
}

inline void store_delays(const DelayTable& table, LutDelays& first, WideLutDelays& rest) {
  std::copy_n(table.begin(), first.size(), first.begin());
  std::copy_n(table.begin() + first.size(), rest.size(), rest.begin());
}

}  // namespace dualmap
