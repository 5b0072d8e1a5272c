#pragma once

#include "match/lut6_2/site_order.hpp"
#include "match/pair_rule.hpp"

namespace dualmap {

/// Enters the netlist's pairs into `order`, and looks for new partners where one would close a
/// loop.
void pair_without_loops(const LutNetwork& netlist, const AdjacencyList& signal_readers,
                        const PairRule& rule, SiteOrder& order);

}  // namespace dualmap
