#pragma once

#include <span>

#include "network/lut_network.hpp"

namespace dualmap {

/// Restores a network's order: each LUT and arc comes after all that it reads, and the cones of
/// `first` come first. LUTs that nothing needs go, and so does an arc that closes a loop.
[[nodiscard]] LutNetwork sort_network(const LutNetwork& network,
                                      std::span<const Signal> first = {});

}  // namespace dualmap
