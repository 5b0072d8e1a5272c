// Counts the sites and the pairs that the placer adds to a seated network.
#pragma once

#include <cstddef>
#include <span>

#include "network/circuit.hpp"
#include "network/lut_network.hpp"
#include "target/site_rule.hpp"

namespace dualmap {

struct PlacerWork {
  /// The sites that hold no LUT but a route-through, for a seat or a carry that leaves its chain.
  std::size_t route_throughs = 0;
  /// Those that it forms on private seats, where it needs no mark. LUTs among the boxes count too.
  std::size_t pairs = 0;
};

[[nodiscard]] PlacerWork count_placer_work(const Circuit& circuit, const LutNetwork& network,
                                           std::span<const SinkUse> uses, const SiteRule& rule);

}  // namespace dualmap
