#include "abc9/map_for_abc9.hpp"

#include <fmt/format.h>

#include <span>
#include <utility>
#include <vector>

#include "abc9/list_luts.hpp"
#include "check/check_netlist.hpp"
#include "datapath/draft.hpp"
#include "datapath/wide_luts.hpp"
#include "dualmap/error.hpp"
#include "flow/flow.hpp"

namespace dualmap {
namespace {

double count_all_sites(const Abc9Mapping& mapping) {
  return static_cast<double>(mapping.stats.sites + mapping.stats.route_throughs) +
         mapping.wide_sites;
}

/// The circuit with the network's logic, in which the wide LUTs are its last boxes, in order.
Circuit box_wide_luts(const Circuit& circuit, const LutNetwork& network,
                      std::span<const WideLut> wide_luts, const Abc9Device& device) {
  Draft draft(circuit, network);
  for (const WideLut& wide : wide_luts) {
    std::vector<Draft::Pin> pins;
    for (const Signal input : wide.inputs)
      pins.push_back({fmt::format("A[{}]", pins.size()), Draft::net(input)});
    const std::string model = fmt::format("$lut{}", pins.size());
    draft.replace(Draft::net(wide.root), draft.add_cell(model, pins, {"Y"}).front());
  }
  Circuit boxed = draft.finish();
  boxed.given_gates.reset();  // They were mapped for area alone.
  for (BoxModel& model : std::span(boxed.box_models).subspan(circuit.box_models.size())) {
    const double delay = device.wide_delays[model.inputs.size() - device.arch.k_single - 1];
    std::vector<ModelArc>& arcs = model.arcs.emplace();
    for (std::uint32_t pin = 0; pin < model.inputs.size(); ++pin) arcs.push_back({pin, 0, delay});
  }
  return boxed;
}

class Abc9Flow {
 public:
  Abc9Flow(const Abc9Device& device, const MapParams& params, std::optional<double> target_delay,
           const Observer& observer)
      : device_(device), params_(params), observer_(observer), allowed_(params.delay) {
    params_.delay.reset();
    if (!allowed_ && !is_relaxed() && !params.depth) allowed_ = target_delay;
  }

  [[nodiscard]] Abc9Mapping run(const Circuit& circuit) const {
    Abc9Mapping plain = map_in_time(circuit, {});
    if (device_.wide_sites.empty() ||
        params_.lut_size.value_or(device_.arch.k_single) < device_.arch.k_single)
      return plain;
    const LutNetwork smallest = map_for_tables(circuit);
    const std::vector<WideLut> wide_luts =
        find_wide_luts(smallest, device_.arch.k_single, device_.wide_sites).luts;
    if (wide_luts.empty()) return plain;
    Abc9Mapping wide = map_in_time(box_wide_luts(circuit, smallest, wide_luts, device_), wide_luts);
    const bool is_in_time = params_.goal == Goal::area ||
                            wide.stats.delay <= std::max(plain.stats.delay, allowed_.value_or(0));
    return std::move(is_in_time && count_all_sites(wide) < count_all_sites(plain) ? wide : plain);
  }

 private:
  [[nodiscard]] bool is_relaxed() const { return params_.goal == Goal::area || params_.relax > 0; }

  /// A mapping for speed would merge a table's last LUTs with the logic behind them.
  [[nodiscard]] LutNetwork map_for_tables(const Circuit& circuit) const {
    MapParams params;
    params.method = Method::single;
    params.goal = Goal::area;
    params.threads = params_.threads;
    params.vector_instructions = params_.vector_instructions;
    return map_circuit(circuit, device_.arch, params, {}).netlist;
  }

  /// The fastest mapping shows whether the delay that is allowed can be met.
  [[nodiscard]] Abc9Mapping map_in_time(const Circuit& circuit,
                                        std::span<const WideLut> wide_luts) const {
    Abc9Mapping fastest = map_without_loops(circuit, wide_luts, params_);
    if (!allowed_ || fastest.stats.delay >= *allowed_) return fastest;
    MapParams params = params_;
    params.delay = allowed_;
    return map_without_loops(circuit, wide_luts, params);
  }

  /// Version logic may read a signal that it does not depend on, and so, rarely, close a loop.
  [[nodiscard]] Abc9Mapping map_without_loops(const Circuit& circuit,
                                              std::span<const WideLut> wide_luts,
                                              MapParams params) const {
    if (std::optional<Abc9Mapping> attempt = map_once(circuit, wide_luts, params))
      return std::move(*attempt);
    if (params.optimize || params.effort == Effort::max) {
      params.optimize = false;
      if (params.effort == Effort::max) params.effort = Effort::high;
      params.budget.reset();
      params.time_limit.reset();
      if (std::optional<Abc9Mapping> attempt = map_once(circuit, wide_luts, params)) {
        if (observer_.warning)
          observer_.warning("restructuring closed a loop through a box, so it was left out");
        return std::move(*attempt);
      }
    }
    throw Error("the design has a combinational loop through a box");
  }

  [[nodiscard]] std::optional<Abc9Mapping> map_once(const Circuit& circuit,
                                                    std::span<const WideLut> wide_luts,
                                                    const MapParams& params) const {
    const Architecture& arch = device_.arch;
    MappedCircuit mapped = map_circuit(circuit, arch, params, observer_);
    check_netlist(circuit, mapped.netlist, arch, mapped.stats);
    check_deadlines(circuit, mapped.netlist, mapped.stats, mapped.late);
    std::optional<GivenGates> luts = list_luts(circuit, mapped.netlist, wide_luts, arch);
    if (!luts) return std::nullopt;
    double wide_sites = 0;
    for (const WideLut& wide : wide_luts)
      wide_sites += device_.wide_sites[wide.inputs.size() - arch.k_single - 1];
    return Abc9Mapping{std::move(*luts), std::move(mapped.stats), wide_luts.size(), wide_sites};
  }

  const Abc9Device& device_;
  MapParams params_;
  const Observer& observer_;
  std::optional<double> allowed_;
};

}  // namespace

Abc9Mapping map_for_abc9(const Circuit& circuit, const Abc9Device& device, const MapParams& params,
                         std::optional<double> target_delay, const Observer& observer) {
  Abc9Mapping mapping = Abc9Flow(device, params, target_delay, observer).run(circuit);
  if (params.delay && mapping.stats.delay > *params.delay) {
    throw Error(fmt::format("delay {:.10g} cannot be met: the least delay found is {:.10g}",
                            *params.delay, mapping.stats.delay));
  }
  return mapping;
}

}  // namespace dualmap
