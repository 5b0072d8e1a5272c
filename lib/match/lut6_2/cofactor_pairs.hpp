#pragma once

#include <span>

#include "match/lut6_2/site_order.hpp"
#include "match/pairing.hpp"

namespace dualmap {

/// Pairs single six-input LUTs, in `order`, with single LUTs that equal a cofactor of theirs and
/// are on time at O5. To make them equal it may invert unnamed LUTs that only other LUTs read.
void pair_cofactors(LutNetwork& netlist, const AdjacencyList& signal_readers,
                    std::span<const PairableLut> timed, const DelayModel& delays, SiteOrder& order);

}  // namespace dualmap
