// Finds mapped logic that LUTs wider than a site would hold in fewer sites.
//
// A table such as an S-box has few inputs and no structure. Its outputs share many small LUTs, so
// only replacing all of them sets those free, which no choice of one cut at a time can see.
#pragma once

#include <span>
#include <vector>

#include "network/lut_network.hpp"

namespace dualmap {

/// Replaces the LUT `root` of a network.
struct WideLut : LutFunction {
  Signal root = 0;
};

struct WideLuts {
  std::vector<WideLut> luts;
  std::vector<bool> is_covered;  ///< By signal: the LUTs of their tables.
};

/// `sites` has the price of each size from `lut_size` + 1 on. Finds none that would save nothing.
[[nodiscard]] WideLuts find_wide_luts(const LutNetwork& network, unsigned lut_size,
                                      std::span<const double> sites);

/// What is saved if this LUT goes.
[[nodiscard]] inline double share_of_site(const Lut& lut) {
  return lut.partner == no_partner ? 1 : 0.5;
}

}  // namespace dualmap
