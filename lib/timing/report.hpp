// A plain timing pass over a finished netlist. It shares nothing with the mapper, whose results it
// measures.
#pragma once

#include <optional>
#include <vector>

#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"
#include "network/netlist.hpp"

namespace dualmap {

/// Whether every LUT takes 1 and every source comes at 0, so that delay is depth.
[[nodiscard]] bool has_unit_timing(const Circuit& circuit, const Architecture& arch);

/// By signal. Each LUT is timed on its own inputs. A constant comes at minus infinity.
[[nodiscard]] std::vector<double> arrival_times(const Circuit& circuit, const Netlist& netlist,
                                                const Architecture& arch);

/// Over the sinks that are not constant; 0 if there is none.
[[nodiscard]] double latest_arrival(const Netlist& netlist, const std::vector<double>& arrivals);

struct TimingPath {
  std::vector<Signal> signals;  ///< From a source to the sink's driver.
  std::size_t sink = 0;
};

/// The path with the least slack, unless all sinks are constant. Every sink is required by
/// `limit`; without one, sinks that have no required time are due with the latest of them.
[[nodiscard]] std::optional<TimingPath> least_slack_path(const Circuit& circuit,
                                                         const Netlist& netlist,
                                                         const std::vector<double>& arrivals,
                                                         std::optional<double> limit);

}  // namespace dualmap
