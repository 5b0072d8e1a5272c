#include "map/mapper.hpp"

#include <utility>

#include "map/build_netlist.hpp"
#include "map/pair_cover.hpp"
#include "map/plan.hpp"
#include "map/recorder.hpp"
#include "map/rounds.hpp"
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

class Passes {
 public:
  Passes(Cover& cover, const Architecture& arch, const Plan& plan, Recorder& recorder)
      : cover_(cover),
        arch_(arch),
        plan_(plan),
        recorder_(recorder),
        store_(cover.graph.num_nodes()) {}

  void run() {
    delay_round();
    cover_.deadline = cover_.latest_output();
    for (unsigned i = 0; i < plan_.params.flow_rounds; ++i) recovery_round(Objective::area_flow);
    for (unsigned i = 0; i < plan_.params.exact_rounds; ++i) recovery_round(Objective::exact_area);
  }

 private:
  void delay_round() {
    CutChooser chooser(cover_, arch_, Objective::delay);
    enumerate_and_choose(cover_, chooser, store_,
                         {.limits = plan_.delay_cuts,
                          .vector_instructions = plan_.params.vector_instructions,
                          .seek_early_cuts = true});
    recorder_.end_phase("delay");
    recorder_.end_round("delay", cover_.measure());
  }

  void recovery_round(Objective objective) {
    const char* name = objective == Objective::area_flow ? "flow" : "exact";
    CutChooser chooser(cover_, arch_, objective);
    cover_.blend_expected_refs();
    cover_.update_required_times();
    enumerate_and_choose(cover_, chooser, store_,
                         {plan_.area_cuts, false, plan_.params.vector_instructions});
    cover_.update_required_times();
    expand_cuts(cover_, chooser, plan_.area_cuts.lut_size);
    recorder_.end_phase(name);
    if (plan_.pair_each_round) {
      cover_.update_required_times();
      pair_cover(cover_, arch_, plan_.delays, plan_.pairing);
      recorder_.end_phase("pair");
    }
    recorder_.end_round(name, cover_.measure());
  }

  Cover& cover_;
  const Architecture& arch_;
  const Plan& plan_;
  Recorder& recorder_;
  CutStore store_;
};

Netlist cover_with_luts(const Circuit& circuit, const Architecture& arch, const Plan& plan,
                        Recorder& recorder) {
  const Subject subject = prepare_subject(circuit, plan);
  recorder.end_phase("balance");
  Cover cover(subject.graph, plan.costs);
  Passes(cover, arch, plan, recorder).run();
  return build_netlist(cover, subject.inner_nets);
}

}  // namespace

MappedCircuit map_circuit(const Circuit& circuit, const Architecture& arch, const MapParams& params,
                          const Observer& observer) {
  const Plan plan = make_plan(arch, params);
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
  return result;
}

}  // namespace dualmap
