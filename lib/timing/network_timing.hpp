// Times a LutNetwork, through its boxes' arcs. Results are by signal. Passes count in ticks, and
// reports in the architecture's unit.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"
#include "network/lut_network.hpp"
#include "timing/time_scale.hpp"

namespace dualmap {

/// Gives a LUT's delay, knowing when its latest input comes.
using DelayChoice = std::function<Time(Signal lut, Time inputs)>;

[[nodiscard]] std::vector<Time> arrival_ticks(const LutNetwork& network, const TimeScale& scale,
                                              const DelayChoice& delay);
/// With no LUT slowed by a partner.
[[nodiscard]] std::vector<Time> unpaired_arrivals(const LutNetwork& network,
                                                  const TimeScale& scale);
/// From times by signal to times by sink.
[[nodiscard]] std::vector<Time> at_sinks(const LutNetwork& network, const std::vector<Time>& times);
/// `deadlines` has one for each sink.
[[nodiscard]] std::vector<Time> required_ticks(const LutNetwork& network, const TimeScale& scale,
                                               const DelayModel& delays,
                                               std::span<const Time> deadlines);

/// The most LUTs on a path that passes no box.
[[nodiscard]] std::uint32_t count_depth(const LutNetwork& network);

/// Each LUT is timed on its own inputs. A constant comes at minus infinity.
[[nodiscard]] std::vector<double> arrival_times(const Circuit& circuit, const LutNetwork& network,
                                                const Architecture& arch);

/// Gives the latest signals the fastest pins.
void order_pins(const Circuit& circuit, LutNetwork& network, const Architecture& arch);

/// Over the sinks that are not constant; 0 if there is none.
[[nodiscard]] double latest_arrival(const LutNetwork& network, const std::vector<double>& arrivals);

}  // namespace dualmap
