// A cover knows neither route-throughs nor the paths through boxes, but its network does. These
// steps carry the network's times back to the cover. Without such boxes they cost nothing.
#pragma once

#include <vector>

#include "flow/deadlines.hpp"
#include "map/cover.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// Seats the LUTs, and gives the network the circuit's arcs.
void fit_among_boxes(LutNetwork& network, const Plan& plan);

/// By sink, with no LUT slowed by a partner.
[[nodiscard]] std::vector<Time> unpaired_sink_arrivals(const LutNetwork& network, const Plan& plan);

/// Takes a cover that is as fast as it can be.
[[nodiscard]] LeastTimes find_least_times(const Cover& cover, const Plan& plan);

/// Lets the boxes' outputs come when this cover makes them. Says whether any time has changed.
bool time_box_outputs(Cover& cover, const Plan& plan);

/// Gives the cover times that make its network meet these.
void set_deadlines(Cover& cover, const std::vector<Time>& deadlines, const Plan& plan);

}  // namespace dualmap::inline DUALMAP_WIDTH
