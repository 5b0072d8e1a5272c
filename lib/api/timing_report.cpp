#include "api/timing_report.hpp"

#include "io/netlist/net_names.hpp"
#include "timing/report.hpp"

namespace dualmap {

void measure_delay_and_cost(const Circuit& circuit, MappedCircuit& mapped) {
  MapStats& stats = mapped.stats;
  const Architecture& arch = stats.architecture;
  stats.delay = has_unit_timing(circuit, arch)
                    ? static_cast<double>(stats.depth)
                    : latest_arrival(mapped.netlist, arrival_times(circuit, mapped.netlist, arch));
  stats.cost = static_cast<double>(stats.sites - stats.pairs) * arch.single_cost +
               static_cast<double>(stats.pairs) * arch.dual_cost;
}

std::vector<PathStep> name_critical_path(const Circuit& circuit, const MappedCircuit& mapped) {
  const MapParams& params = mapped.stats.params;
  const std::vector<double> arrivals =
      arrival_times(circuit, mapped.netlist, mapped.stats.architecture);
  std::optional<double> limit = params.delay;
  if (params.depth) limit = *params.depth;
  const std::optional<TimingPath> path = least_slack_path(circuit, mapped.netlist, arrivals, limit);
  if (!path) return {};

  const NetNames names(circuit, mapped.netlist);
  std::vector<PathStep> steps;
  for (const Signal signal : path->signals) {
    steps.push_back({std::string(names[signal]), arrivals[signal]});
  }
  if (path->sink < circuit.output_names.size()) {
    const std::string_view port = circuit.names[circuit.output_names[path->sink]];
    if (port != steps.back().net) steps.push_back({std::string(port), steps.back().arrival});
  }
  return steps;
}

}  // namespace dualmap
