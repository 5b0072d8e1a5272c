#include "map/mapper.hpp"

#include <utility>

#include "map/build_netlist.hpp"
#include "map/pair_cover.hpp"
#include "map/passes.hpp"
#include "map/recorder.hpp"
#include "opt/balance.hpp"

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
  return subject;
}

Netlist cover_with_luts(const Circuit& circuit, const Architecture& arch, const Plan& plan,
                        Recorder& recorder) {
  const Subject subject = prepare_subject(circuit, plan);
  recorder.end_phase("balance");
  Cover cover(subject.graph, plan.costs);
  run_passes(cover, arch, plan, recorder);
  cover.release_costs();
  return build_netlist(cover, subject.inner_nets);
}

}  // namespace

MappedCircuit map_circuit(const Circuit& circuit, const Architecture& arch, const MapParams& params,
                          const Observer& observer) {
  return map_by_plan(circuit, arch, make_plan(arch, params), observer);
}

MappedCircuit map_by_plan(const Circuit& circuit, const Architecture& arch, const Plan& plan,
                          const Observer& observer) {
  MappedCircuit result;
  result.stats.architecture = arch;
  result.stats.params = plan.params;
  Recorder recorder(result.stats, observer);
  result.netlist = cover_with_luts(circuit, arch, plan, recorder);
  recorder.end_phase("netlist");
  if (plan.pair_at_end) {
    pair_netlist(result.netlist, arch, plan.delays, plan.pairing);
    recorder.end_phase("pair");
  }
  recorder.finish(result.netlist);
  // An inverted input is a wire to the cover, yet takes a LUT.
  if (plan.params.depth && result.stats.depth > *plan.params.depth) {
    throw depth_error(*plan.params.depth, result.stats.depth);
  }
  return result;
}

}  // namespace dualmap
