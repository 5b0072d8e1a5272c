// The passes from the LUTs of a cover to the sites that are written.
//
// Invariant: with no LUT slowed by a pair, the network meets the deadlines after each pass. From
// the pairing on it meets them with its pairs.
#pragma once

#include <span>

#include "flow/plan.hpp"
#include "map/recorder.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// Seats the LUTs, and gives the network the circuit's arcs.
void fit_among_boxes(LutNetwork& network, const Plan& plan);

void finish_network(LutNetwork& network, std::span<const Time> deadlines, const Plan& plan,
                    Recorder& recorder);

/// As pair_network, with regard to the flip-flops' control sets.
void pair_in_slices(LutNetwork& network, std::span<const Time> deadlines, const Plan& plan,
                    const std::vector<bool>& settled = {});

}  // namespace dualmap
