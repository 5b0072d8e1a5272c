// Ways to divide a network's LUTs into parts that are worth improving together. Each call draws
// other borders.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// The LUTs of each part, as ascending signals. No LUT is in two.
using Groups = std::vector<std::vector<Signal>>;

/// Parts of about `size` LUTs that share many nets. They hold all LUTs, and no pair is divided.
[[nodiscard]] Groups group_by_nets(const LutNetwork& network, std::size_t size, Random& random);

struct ConeLimits {
  std::size_t inputs = 0;
  std::size_t least_luts = 0;
  std::size_t most_luts = 0;
};

/// Parts made of whole cones that overlap: groups of outputs, and above the earlier parts, windows.
[[nodiscard]] Groups group_by_cones(const LutNetwork& network, const ConeLimits& limits,
                                    Random& random);

}  // namespace dualmap
