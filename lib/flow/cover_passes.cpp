#include "flow/cover_passes.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>
#include <limits>
#include <vector>

#include "flow/among_boxes.hpp"
#include "map/anneal/anneal.hpp"
#include "map/anneal/resubstitute_luts.hpp"
#include "map/pair_cover.hpp"
#include "map/rounds.hpp"
#include "map/wavefront.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

/// Progress is counted in rounds.
constexpr double sweeps_per_round = 8;
/// Each further delay round knows better when the outputs of boxes come.
constexpr unsigned most_box_turns = 4;
/// Starts and rounds of resubstitution each draw from seeds of their own.
constexpr std::uint64_t seeds_per_start = std::uint64_t{1} << 48U;
constexpr std::uint64_t seeds_per_round = std::uint64_t{1} << 40U;

unsigned scale_to_size(unsigned budget, std::size_t luts) {
  const double factor = std::sqrt(nominal_luts / static_cast<double>(luts + 1));
  return static_cast<unsigned>(
      std::ceil(budget * std::clamp(factor, sweep_factor.least, sweep_factor.most)));
}

void prepare_recovery(Cover& cover) {
  cover.blend_expected_refs();
  cover.update_required_times();
}

/// Runs the rounds over one graph, which share their cut sets.
class Rounds {
 public:
  Rounds(const SubjectGraph& graph, const Plan& plan)
      : plan_(plan),
        parallelism_(measure_parallelism(graph)),
        threads_(std::min(parallelism_.threads, plan.threads)),
        store_(graph.num_nodes(), threads_) {}

  [[nodiscard]] CutStore& store() { return store_; }

  /// Decided by the graph, not by the threads at hand, so that they do not change the result.
  [[nodiscard]] Objective exact_objective() const {
    const bool shares =
        parallelism_.by_levels ? plan_.preset.favors_threads : parallelism_.threads > 1;
    return shares && !plan_.feeds_back_pairs ? Objective::cone_area : Objective::exact_area;
  }

  void run(Cover& cover, Objective objective, const MergeLimits& limits, bool keep_sets = false) {
    const bool recovers = objective != Objective::delay;
    if (recovers) prepare_recovery(cover);
    // Feedback reads the partner's cut, which is outside the gate's fanin cone.
    enumerate_and_choose(cover, plan_.target, store_,
                         {.objective = objective,
                          .limits = limits,
                          .keep_sets = keep_sets,
                          .vector_instructions = plan_.params.vector_instructions,
                          .threads = recovers && plan_.feeds_back_pairs ? 1 : threads_,
                          .by_levels = parallelism_.by_levels});
  }

  void run_over_kept_sets(Cover& cover) {
    prepare_recovery(cover);
    choose_again(cover, plan_.target, store_);
  }

  /// With plain prices, so that every method finds the same least delay.
  void run_for_delay(Cover& cover, bool keep_sets) {
    cover.costs = plan_.target.cut_costs(0);
    run(cover, Objective::delay, feeds_refinement() ? plan_.area_cuts : plan_.delay_cuts,
        keep_sets);
  }

  /// Whether the delay round is the last before a refinement, which then needs its cut sets.
  [[nodiscard]] bool feeds_refinement() const {
    return plan_.sweeps > 0 && plan_.flow_rounds + plan_.exact_rounds == 0;
  }

 private:
  const Plan& plan_;
  Parallelism parallelism_;
  unsigned threads_;
  CutStore store_;
};

/// A cover made for pairing has more LUTs, and pays only once a refinement has found the pairs.
CutCosts recovery_costs(const Plan& plan, const Variation& variation) {
  const bool counts_on_pairs = plan.refines_pairs && plan.sweeps > 0;
  return plan.target.cut_costs(counts_on_pairs ? variation.discount_percent : 0);
}

struct CoverPass {
  double work = 1;  ///< In rounds.
  std::function<void(Cover&)> run;
};

class SiteSaver {
 public:
  SiteSaver(const SubjectGraph& graph, const Plan& plan, Recorder& recorder)
      : plan_(plan), recorder_(recorder), rounds_(graph, plan) {
    const Node gates = graph.num_nodes() - graph.first_gate;
    const unsigned wanted = plan.sweeps == 0 ? 1 : plan.preset.restart_gates / (gates + 1);
    starts_ = std::clamp<unsigned>(wanted, 1, variations.size());
  }

  void keep_best_start(Cover& cover) {
    if (rounds_.feeds_refinement()) rounds_.run_for_delay(cover, true);
    if (starts_ == 1) return run_start(cover, 0);
    const Cover fastest = cover;
    double least = std::numeric_limits<double>::infinity();
    for (unsigned start = 0; start < starts_; ++start) {
      Cover trial = fastest;
      run_start(trial, start);
      const double cost = cost_of(trial);
      if (cost >= least) continue;
      least = cost;
      cover.adopt(trial);
    }
  }

 private:
  std::vector<CoverPass> list_passes(const RefineParams& refinement) {
    std::vector<CoverPass> passes;
    for (unsigned round = 0; round < plan_.flow_rounds + plan_.exact_rounds; ++round) {
      passes.push_back({1, [this, round](Cover& cover) { recover_area(cover, round); }});
    }
    if (plan_.sweeps > 0) {
      passes.push_back({plan_.sweeps / sweeps_per_round,
                        [this, refinement](Cover& cover) { refine_once(cover, refinement); }});
    }
    if (plan_.resubstitution_sweeps > 0) {
      passes.push_back({plan_.resubstitution_sweeps / sweeps_per_round,
                        [this, refinement](Cover& cover) { resubstitute(cover, refinement); }});
    }
    return passes;
  }

  void run_start(Cover& cover, unsigned start) {
    cover.costs = recovery_costs(plan_, variations[start]);
    const std::vector<CoverPass> passes = list_passes(
        {.heat_percent = variations[start].heat_percent,
         .seed = plan_.params.seed + start * seeds_per_start,
         .window_gates = plan_.preset.window_gates / (plan_.preset.favors_threads ? 2 : 1),
         .vector_instructions = plan_.params.vector_instructions,
         .threads = plan_.threads});
    double total = 0;
    for (const CoverPass& pass : passes) total += pass.work;
    for (const CoverPass& pass : passes) {
      const Recorder::Stage stage(recorder_, pass.work / total / starts_);
      pass.run(cover);
      assert(cover.meets_deadlines());
    }
  }

  void recover_area(Cover& cover, unsigned round) {
    const bool by_flow = round < plan_.flow_rounds;
    const char* name = by_flow ? "flow" : "exact";
    const bool is_last = round + 1 == plan_.flow_rounds + plan_.exact_rounds;
    // Only where the refinement will need the memory of all sets anyway.
    const unsigned repeats =
        round + 1 == plan_.flow_rounds && plan_.sweeps > 0 ? plan_.preset.flow_repeats : 0;
    rounds_.run(cover, by_flow ? Objective::area_flow : rounds_.exact_objective(), plan_.area_cuts,
                (is_last && plan_.sweeps > 0) || repeats > 0);
    for (unsigned i = 0; i < repeats; ++i) rounds_.run_over_kept_sets(cover);
    if (is_last || plan_.feeds_back_pairs) {
      cover.update_required_times();
      expand_cuts(cover, plan_.target, plan_.area_cuts.lut_size);
    }
    recorder_.end_phase(name);
    if (plan_.feeds_back_pairs) {
      cover.update_required_times();
      pair_cover(cover, plan_.target, plan_.pairing);
      recorder_.end_phase("pair");
    }
    recorder_.end_round(name, cover.count(), cover.depth());
  }

  void refine_once(Cover& cover, const RefineParams& params) {
    anneal(cover, params, plan_.sweeps);
    recorder_.end_round("refine", cover.count(), cover.depth());
  }

  void resubstitute(Cover& cover, RefineParams params) {
    const OptimizePreset& preset = plan_.preset.optimize;
    const std::size_t luts = cover.count().luts;
    // A large circuit gets fewer rounds, as it gets fewer sweeps.
    const unsigned rounds =
        std::min(preset.resubstitution_rounds, scale_to_size(preset.resubstitution_rounds, luts));
    ProposalParams proposals = preset.proposals;
    proposals.lut_size = plan_.area_cuts.lut_size;
    proposals.threads = plan_.threads;
    params.keep_pairs = true;
    for (unsigned round = 0; round < rounds; ++round) {
      const Recorder::Stage stage(recorder_, 1.0 / rounds);
      proposals.seed = params.seed += seeds_per_round;
      cover.update_required_times();
      propose_cuts(cover, rounds_.store(), proposals);
      recorder_.end_phase("resubstitute");
      // Refinement can lose pairs at its start, where they are slower or a window's border moves.
      const Cover before = cover;
      anneal(cover, params, (plan_.resubstitution_sweeps + round) / rounds);
      if (cost_of(cover) > cost_of(before)) cover.adopt(before);
      recorder_.end_round("resubstitute", cover.count(), cover.depth());
    }
  }

  void anneal(Cover& cover, RefineParams params, unsigned budget) {
    params.sweeps = scale_to_size(budget, cover.count().luts);
    const Target target =
        plan_.refines_pairs ? plan_.target : Target::without_pairs(plan_.arch, plan_.target.delays);
    refine(cover, {rounds_.store(), target, plan_.pairing, params,
                   [&](double fraction) { recorder_.progress(fraction); }});
    recorder_.end_phase("refine");
  }

  [[nodiscard]] double cost_of(const Cover& cover) const {
    return plan_.target.costs.cost(cover.count());
  }

  const Plan& plan_;
  Recorder& recorder_;
  Rounds rounds_;
  unsigned starts_ = 1;
};

}  // namespace

Cover find_fastest_cover(const SubjectGraph& graph, const Plan& plan, Recorder& recorder) {
  Cover cover(graph, {});
  for (Node node = 1; node < graph.first_gate; ++node) {
    cover.leaf_costs[node].arrival = plan.scale.source_arrival(node - 1);
  }
  Rounds rounds(graph, plan);
  rounds.run_for_delay(cover, false);
  for (unsigned turn = 0; turn < most_box_turns && time_box_outputs(cover, plan); ++turn) {
    rounds.run_for_delay(cover, false);
  }
  recorder.end_phase("delay");
  recorder.end_round("delay", cover.count(), cover.depth());
  return cover;
}

double estimate_area(Cover cover, const Plan& plan) {
  Rounds rounds(cover.graph, plan);
  cover.costs = recovery_costs(plan, variations[0]);
  rounds.run(cover, Objective::area_flow, plan.delay_cuts);
  rounds.run(cover, rounds.exact_objective(), plan.delay_cuts);
  double area = 0;
  for (Node node = cover.graph.first_gate; node < cover.graph.num_nodes(); ++node) {
    if (cover.is_lut(node)) area += cover.costs.area[cover.cuts[node].inputs.size()];
  }
  return area;
}

void save_sites(Cover& cover, const Plan& plan, Recorder& recorder) {
  SiteSaver(cover.graph, plan, recorder).keep_best_start(cover);
}

}  // namespace dualmap::inline DUALMAP_WIDTH
