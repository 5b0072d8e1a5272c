#include "flow/passes.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "cover/pair_cover.hpp"
#include "cover/rounds.hpp"
#include "cover/wavefront.hpp"
#include "refine/refine.hpp"
#include "resyn/resubstitute_luts.hpp"
#include "target/legality.hpp"
#include "target/prices.hpp"

namespace dualmap {
namespace {

/// How a start differs from the plan: no one price list or temperature suits every circuit.
struct Variation {
  unsigned discount_percent;
  unsigned heat_percent;
};
constexpr std::array<Variation, 6> variations = {
    {{100, 100}, {0, 60}, {160, 80}, {40, 100}, {130, 50}, {0, 100}}};

/// Work is counted in rounds.
constexpr double sweeps_per_round = 8;

/// Small circuits are quick, and the likeliest to end in a poor local optimum.
unsigned count_starts(const Plan& plan, const SubjectGraph& graph) {
  if (plan.refinement.sweeps == 0) return 1;
  const Node gates = graph.num_nodes() - graph.first_gate;
  return std::clamp<unsigned>(plan.restart_gates / (gates + 1), 1, variations.size());
}

class Passes {
 public:
  Passes(const SubjectGraph& graph, const Architecture& arch, const Plan& plan, Recorder& recorder)
      : arch_(arch),
        plan_(plan),
        recorder_(recorder),
        useful_threads_(count_useful_threads(graph)),
        round_threads_(std::min(useful_threads_, plan.threads)),
        store_(graph.num_nodes(), round_threads_),
        flow_rounds_(plan.params.flow_rounds.value_or(0)),
        recovery_rounds_(flow_rounds_ + plan.params.exact_rounds.value_or(0)),
        starts_(count_starts(plan, graph)) {}

  Deadlines run(Cover& cover) {
    Deadlines deadlines = find_least_delay(cover);
    if (!deadlines.meets_limit) return deadlines;
    postpone_free_sinks(cover, plan_.timing, plan_.timing.plain_deadline.value_or(0));
    keep_best_start(cover);
    return deadlines;
  }

  std::optional<DepthTrade> survey(Cover& cover) {
    if (!find_least_delay(cover).meets_limit) return std::nullopt;
    constexpr unsigned trials = 4;
    return trade_depth(cover, plan_.timing, plan_.params.relax == 0 ? trials : 1,
                       [&](Cover& trial) { return estimate_area(trial); });
  }

 private:
  Deadlines find_least_delay(Cover& cover) {
    for (Node node = 1; node < cover.graph.first_gate; ++node) {
      cover.leaf_costs[node].arrival = plan_.timing.source_arrival(node - 1);
    }
    delay_round(cover);
    return settle_deadlines(cover, plan_.timing, plan_.params);
  }

  void keep_best_start(Cover& cover) {
    if (starts_ == 1) {
      save_sites(cover, 0);
      return;
    }
    const Cover initial = cover;
    double least = std::numeric_limits<double>::infinity();
    for (unsigned start = 0; start < starts_; ++start) {
      Cover trial = initial;
      save_sites(trial, start);
      const double cost = cost_of(trial);
      if (cost >= least) continue;
      least = cost;
      cover.adopt(trial);
    }
  }

  [[nodiscard]] bool refines() const { return plan_.refinement.sweeps > 0; }

  /// Decided by the graph, not by the threads at hand, so that they do not change the result.
  [[nodiscard]] Objective exact_objective() const {
    return useful_threads_ > 1 && !plan_.feed_back_pairs ? Objective::cone_area
                                                         : Objective::exact_area;
  }

  void delay_round(Cover& cover) {
    // Plain prices, so that every method finds the same least delay.
    cover.costs = scale_discounts(plan_.costs, 0);
    const bool is_last = recovery_rounds_ == 0 && refines();
    enumerate_and_choose(cover, arch_, store_,
                         {.objective = Objective::delay,
                          .limits = is_last ? plan_.area_cuts : plan_.delay_cuts,
                          .keep_sets = is_last,
                          .seek_early_cuts = plan_.seek_early_cuts,
                          .vector_instructions = plan_.params.vector_instructions,
                          .threads = round_threads_});
    recorder_.end_phase("delay");
    end_round("delay", cover);
  }

  /// A quick recovery, to compare deadlines by.
  double estimate_area(Cover& cover) {
    cover.costs = plan_.costs;
    for (const Objective objective : {Objective::area_flow, exact_objective()}) {
      cover.blend_expected_refs();
      cover.update_required_times();
      enumerate_and_choose(cover, arch_, store_,
                           {.objective = objective,
                            .limits = plan_.delay_cuts,
                            .vector_instructions = plan_.params.vector_instructions,
                            .threads = round_threads_});
    }
    double area = 0;
    for (Node node = cover.graph.first_gate; node < cover.graph.num_nodes(); ++node) {
      if (cover.is_lut(node)) area += cover.costs.area[cover.cuts[node].leaves.size()];
    }
    recorder_.end_phase("trade");
    return area;
  }

  void save_sites(Cover& cover, unsigned start) {
    cover.costs = scale_discounts(plan_.costs, variations[start].discount_percent);
    for (unsigned round = 0; round < recovery_rounds_; ++round) recovery_round(cover, round);
    if (refines()) refinement(cover, start);
  }

  void recovery_round(Cover& cover, unsigned round) {
    const bool by_flow = round < flow_rounds_;
    const char* name = by_flow ? "flow" : "exact";
    const bool is_last = round + 1 == recovery_rounds_;
    cover.blend_expected_refs();
    cover.update_required_times();
    enumerate_and_choose(
        cover, arch_, store_,
        {.objective = by_flow ? Objective::area_flow : exact_objective(),
         .limits = plan_.area_cuts,
         .keep_sets = refines() && is_last,
         .vector_instructions = plan_.params.vector_instructions,
         // Feedback reads the partner's cut, which is outside the gate's fanin cone.
         .threads = plan_.feed_back_pairs ? 1 : round_threads_});
    if (plan_.expand_cuts && (is_last || plan_.feed_back_pairs)) {
      cover.update_required_times();
      expand_cuts(cover, arch_, plan_.area_cuts.lut_size);
    }
    recorder_.end_phase(name);
    if (plan_.feed_back_pairs) {
      cover.update_required_times();
      pair_cover(cover, arch_, plan_.timing.delays, plan_.pairing);
      recorder_.end_phase("pair");
    }
    end_round(name, cover);
  }

  void refinement(Cover& cover, unsigned start) {
    RefineParams params = plan_.refinement;
    params.seed += std::uint64_t{start} << 48U;
    params.threads = plan_.threads;
    params.heat_percent = variations[start].heat_percent;
    anneal(cover, params);
    recorder_.end_round("refine", cover.measure());
    if (plan_.resubstitution_rounds > 0) resubstitution(cover, params);
  }

  void resubstitution(Cover& cover, RefineParams params) {
    // A large circuit gets fewer rounds, as it gets fewer sweeps; the largest have time for none.
    constexpr std::size_t large = 100000;
    const std::size_t luts = cover.measure().luts;
    if (luts >= large && plan_.params.effort != Effort::high) return;
    const unsigned rounds =
        std::min(plan_.resubstitution_rounds, count_sweeps(plan_.resubstitution_rounds, luts));
    params.keep_pairs = true;
    for (unsigned round = 0; round < rounds; ++round) {
      params.sweeps = (plan_.resubstitution_sweeps + round) / rounds;
      params.seed += std::uint64_t{1} << 40U;
      resubstitution_round(cover, params);
    }
  }

  void resubstitution_round(Cover& cover, const RefineParams& params) {
    ProposalParams proposals = plan_.proposals;
    proposals.seed = params.seed;
    cover.update_required_times();
    propose_cuts(cover, store_, proposals);
    recorder_.end_phase("resubstitute");
    // Refinement can lose pairs at its start, where they are slower or a window's border moves.
    const Cover before = cover;
    anneal(cover, params);
    if (cost_of(cover) > cost_of(before)) cover.adopt(before);
    recorder_.end_round("resubstitute", cover.measure());
  }

  void anneal(Cover& cover, const RefineParams& params) {
    Architecture arch = arch_;
    if (!plan_.refine_pairs) arch.k_out = 0;
    const double work = params.sweeps / sweeps_per_round;
    refine(cover, {store_, arch, plan_.timing.delays, plan_.pairing, params,
                   [&](double fraction) { report_progress(fraction * work); }});
    work_done_ += work;
    recorder_.end_phase("refine");
  }

  [[nodiscard]] double cost_of(const Cover& cover) const {
    const RoundStats count = cover.measure();
    return static_cast<double>(count.luts) - pair_saving(arch_) * static_cast<double>(count.pairs);
  }

  void end_round(const char* name, const Cover& cover) {
    work_done_ += 1;
    report_progress(0);
    recorder_.end_round(name, cover.measure());
  }

  [[nodiscard]] double refinement_work() const {
    return (plan_.refinement.sweeps + plan_.resubstitution_sweeps) / sweeps_per_round;
  }

  void report_progress(double work_under_way) const {
    const double total = 1.5 + starts_ * (recovery_rounds_ + refinement_work());
    recorder_.progress((work_done_ + work_under_way) / total);
  }

  const Architecture& arch_;
  const Plan& plan_;
  Recorder& recorder_;
  unsigned useful_threads_;
  unsigned round_threads_;
  CutStore store_;
  unsigned flow_rounds_;
  unsigned recovery_rounds_;
  unsigned starts_;
  double work_done_ = 0;
};

}  // namespace

Deadlines run_passes(Cover& cover, const Architecture& arch, const Plan& plan, Recorder& recorder) {
  return Passes(cover.graph, arch, plan, recorder).run(cover);
}

std::optional<DepthTrade> survey_depths(const SubjectGraph& graph, const Architecture& arch,
                                        const Plan& plan, Recorder& recorder) {
  Cover cover(graph, plan.costs);
  return Passes(graph, arch, plan, recorder).survey(cover);
}

}  // namespace dualmap
