#include "api/timing_report.hpp"

#include "flow/plan.hpp"
#include "io/netlist/net_names.hpp"
#include "timing/critical_path.hpp"
#include "timing/network_timing.hpp"

namespace dualmap {

std::vector<PathStep> name_critical_path(const Circuit& circuit, const MappedCircuit& mapped) {
  const std::vector<double> arrivals =
      arrival_times(circuit, mapped.netlist, mapped.stats.architecture);
  const std::optional<TimingPath> path =
      least_slack_path(circuit, mapped.netlist, mapped.stats.architecture, arrivals,
                       given_limit(mapped.stats.params));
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
