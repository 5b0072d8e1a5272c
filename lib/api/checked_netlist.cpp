#include "api/checked_netlist.hpp"

#include "base/stopwatch.hpp"
#include "check/check_netlist.hpp"
#include "flow/flow.hpp"
#include "flow/plan.hpp"
#include "io/blif/write_blif.hpp"
#include "io/netlist/net_names.hpp"
#include "io/verilog/write_verilog.hpp"
#include "timing/critical_path.hpp"
#include "timing/network_timing.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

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

class MappedNetlist final : public CheckedNetlist {
 public:
  MappedNetlist(const Circuit& circuit, MappedCircuit mapped)
      : circuit_(circuit), mapped_(std::move(mapped)) {}

  MapStats& stats() override { return mapped_.stats; }
  [[nodiscard]] std::vector<PathStep> critical_path() const override {
    return name_critical_path(circuit_, mapped_);
  }
  [[nodiscard]] Simulation verify() const override {
    return verify_netlist(circuit_, mapped_.netlist);
  }

  void write(std::ostream& out, Format format) const override {
    if (format == Format::blif) return write_blif(circuit_, mapped_.netlist, out);
    if constexpr (is_narrow) {
      const PairStyle style = mapped_.stats.params.lut6_2 ? PairStyle::lut6_2 : PairStyle::lutnm;
      if (format == Format::verilog) return write_verilog(circuit_, mapped_.netlist, style, out);
      write_xilinx_blif(circuit_, mapped_.netlist, style, out);
    }
  }

 private:
  const Circuit& circuit_;
  MappedCircuit mapped_;
};

}  // namespace

std::unique_ptr<CheckedNetlist> map_and_check(const Circuit& circuit, const Architecture& arch,
                                              const MapParams& params, const Observer& observer) {
  MappedCircuit mapped = map_circuit(circuit, arch, params, observer);
  const Stopwatch stopwatch;
  check_netlist(circuit, mapped.netlist, arch, mapped.stats);
  check_deadlines(circuit, mapped.netlist, mapped.stats, mapped.late);
  mapped.stats.phases.push_back({"check", stopwatch.seconds()});
  if (params.prove) {
    const Stopwatch proving;
    prove_netlist(circuit, mapped.netlist);
    mapped.stats.proved = true;
    mapped.stats.phases.push_back({"prove", proving.seconds()});
  }
  return std::make_unique<MappedNetlist>(circuit, std::move(mapped));
}

}  // namespace dualmap::inline DUALMAP_WIDTH
