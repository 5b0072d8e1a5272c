#include "map/mapper.hpp"

#include <fmt/core.h>

#include <utility>

#include "map/build_netlist.hpp"
#include "map/lut6_2_pairs.hpp"
#include "map/pair_netlist.hpp"
#include "map/passes.hpp"
#include "map/recorder.hpp"
#include "opt/balance.hpp"
#include "opt/optimize.hpp"

namespace dualmap {
namespace {

struct Subject {
  SubjectGraph graph;
  std::vector<InnerNet> inner_nets;
};

Subject prepare_subject(const Circuit& circuit, const Plan& plan) {
  Subject subject{.graph = {}, .inner_nets = circuit.inner_nets};
  const auto follow = [&](const std::vector<Literal>& images) {
    for (InnerNet& net : subject.inner_nets) net.literal = translate(images, net.literal);
  };
  RebuiltAig balanced;
  if (plan.params.balance) {
    balanced = balance(circuit.aig);
    follow(balanced.images);
  }
  std::vector<Literal> images;
  subject.graph = build_subject_graph(plan.params.balance ? balanced.aig : circuit.aig, images);
  follow(images);
  if (plan.params.optimize) {
    Restructured optimized = optimize(subject.graph, plan.params.effort);
    subject.graph = std::move(optimized.graph);
    follow(optimized.images);
  }
  return subject;
}

void warn_of_late_outputs(const Circuit& circuit, const std::vector<LateSink>& late,
                          const Observer& observer) {
  if (late.empty() || !observer.warning) return;
  const std::size_t output = late.front().sink;
  observer.warning(
      fmt::format("output '{}' is required at {:.10g}, but the earliest time found is {:.10g}{}",
                  circuit.names[circuit.output_names[output]],
                  circuit.output_required[output].value_or(0), late.front().arrival,
                  late.size() > 1 ? fmt::format("; {} outputs are late in all", late.size()) : ""));
}

/// Leaves the settled deadlines in the plan's timing.
Netlist cover_with_luts(const Circuit& circuit, const Architecture& arch, Plan& plan,
                        const Observer& observer, Recorder& recorder) {
  const Subject subject = prepare_subject(circuit, plan);
  recorder.end_phase("balance");
  Cover cover(subject.graph, plan.costs);
  warn_of_late_outputs(circuit, run_passes(cover, arch, plan, recorder), observer);
  plan.timing.sink_due = std::move(cover.deadlines);
  cover.release_costs();
  return build_netlist(cover, subject.inner_nets);
}

}  // namespace

MappedCircuit map_circuit(const Circuit& circuit, const Architecture& arch, const MapParams& params,
                          const Observer& observer) {
  return map_by_plan(circuit, arch, make_plan(arch, params), observer);
}

MappedCircuit map_by_plan(const Circuit& circuit, const Architecture& arch, const Plan& preset,
                          const Observer& observer) {
  if (preset.params.lut6_2) require_lut6_2_sites(arch);
  Plan plan = preset;
  set_timing(plan, make_timing(circuit, arch));
  MappedCircuit result;
  result.stats.architecture = arch;
  result.stats.params = plan.params;
  Recorder recorder(result.stats, observer);
  result.netlist = cover_with_luts(circuit, arch, plan, observer, recorder);
  recorder.end_phase("netlist");
  if (plan.pair_at_end) {
    pair_netlist(result.netlist, arch, plan.timing, plan.pairing);
    if (plan.params.lut6_2) {
      pair_for_lut6_2(result.netlist, circuit, arch, plan.timing.delays,
                      timed_luts(result.netlist, plan.timing));
    }
    recorder.end_phase("pair");
  }
  recorder.finish(result.netlist);
  return result;
}

}  // namespace dualmap
