// Times a finished netlist against what was asked for, in the architecture's own unit. The mapper
// counts whole ticks, in other code.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "dualmap/stats.hpp"
#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// Says why, if the netlist's delay is not that of `stats`, or it misses the depth or delay in
/// their parameters, or a required time. An output in `excused` has until the time given there.
[[nodiscard]] std::optional<std::string> deadline_fault(const Circuit& circuit,
                                                        const LutNetwork& netlist,
                                                        const MapStats& stats,
                                                        std::span<const LateSink> excused);

}  // namespace dualmap
