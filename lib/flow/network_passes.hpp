// The passes from the LUTs of a cover to the sites that are written.
//
// Invariant: with no LUT slowed by a pair, the network meets the deadlines after each pass. From
// the pairing on it meets them with its pairs.
#pragma once

#include <span>

#include "flow/plan.hpp"
#include "flow/recorder.hpp"
#include "network/lut_network.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

void finish_network(LutNetwork& network, std::span<const Time> deadlines, const Plan& plan,
                    Recorder& recorder);

}  // namespace dualmap::inline DUALMAP_WIDTH
