// Counts the sites that the placer adds to a seated network.
#pragma once

#include <cstddef>
#include <span>

#include "network/circuit.hpp"
#include "network/lut_network.hpp"
#include "target/site_rule.hpp"

namespace dualmap {

/// The sites that hold no LUT but a route-through, for a seat or for a carry that leaves its chain.
[[nodiscard]] std::size_t count_route_throughs(const Circuit& circuit, const LutNetwork& network,
                                               std::span<const SinkUse> uses, const SiteRule& rule);

}  // namespace dualmap
