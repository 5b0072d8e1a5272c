#pragma once

#include <optional>
#include <vector>

#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

struct TimingPath {
  std::vector<Signal> signals;  ///< From a source to the sink's driver.
  std::size_t sink = 0;
};

/// The path with the least slack, unless all sinks are constant. Every sink is required by
/// `limit`; without one, sinks that have no required time are due with the latest of them.
[[nodiscard]] std::optional<TimingPath> least_slack_path(const Circuit& circuit,
                                                         const LutNetwork& netlist,
                                                         const Architecture& arch,
                                                         const std::vector<double>& arrivals,
                                                         std::optional<double> limit);

}  // namespace dualmap
