// The paths through Xilinx cells. The passes see logic between sources and sinks, so the slack of a
// path through a box is shared out before they run.
#pragma once

#include <span>
#include <vector>

#include "timing/time_scale.hpp"
#include "timing/timed_network.hpp"

namespace dualmap {

/// In no order. They are those of the circuit's models, if it gives any. Else there are none unless
/// the architecture's slice has delays.
[[nodiscard]] std::vector<BoxArc> find_box_arcs(const Circuit& circuit, const Architecture& arch);

/// When the first sources come, arcs aside. The rest come at 0.
[[nodiscard]] std::vector<double> launch_times(const Circuit& circuit, const Architecture& arch);

/// Times that the network meets without its arcs, and any network that meets them meets `deadlines`
/// with the arcs. The logic before a box gets `percent` of the slack that is left there.
[[nodiscard]] Schedule cut_at_boxes(const LutNetwork& network, const TimeScale& scale,
                                    std::span<const Time> deadlines, unsigned percent);

}  // namespace dualmap
