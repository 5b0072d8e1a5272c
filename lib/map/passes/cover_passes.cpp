#include "map/passes/cover_passes.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "map/anneal/anneal.hpp"
#include "map/cover/pair_cover.hpp"
#include "map/cover/rounds.hpp"
#include "map/wavefront.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

/// Progress is counted in rounds.
constexpr double sweeps_per_round = 8;
/// Each start draws from seeds of its own.
constexpr std::uint64_t seeds_per_start = std::uint64_t{1} << 48U;

void prepare_recovery(Cover& cover) {
  cover.blend_expected_refs();
  cover.update_required_times();
}

/// Runs the rounds over one graph, which share their cut sets.
class Rounds {
 public:
  Rounds(const SubjectGraph& graph, const CoverJob& job)
      : job_(job),
        is_large_(graph.num_nodes() - graph.first_gate >= settings_.rough_gates),
        parallelism_(measure_parallelism(graph)),
        threads_(std::min(parallelism_.threads, job.threads)),
        store_(graph.num_nodes(), threads_) {}

  [[nodiscard]] CutStore& store() { return store_; }
  [[nodiscard]] bool is_large() const { return is_large_; }

  /// Decided by the graph, not by the threads at hand, so that they do not change the result.
  [[nodiscard]] Objective exact_objective() const {
    const bool shares =
        parallelism_.by_levels ? settings_.favors_threads : parallelism_.threads > 1;
    return shares && !settings_.feeds_back_pairs ? Objective::cone_area : Objective::exact_area;
  }

  void run(Cover& cover, Objective objective, const MergeLimits& limits, bool keep_sets = false) {
    const bool recovers = objective != Objective::delay;
    if (recovers) prepare_recovery(cover);
    // Feedback reads the partner's cut, which is outside the gate's fanin cone.
    enumerate_and_choose(
        cover, job_.target, store_,
        {.objective = objective,
         .limits = limits,
         .early_cut_steps =
             has_rough_delay_round() ? settings_.rough_early_cut_steps : settings_.early_cut_steps,
         .keep_sets = keep_sets,
         .vector_instructions = job_.vector_instructions,
         .threads = recovers && settings_.feeds_back_pairs ? 1 : threads_,
         .by_levels = parallelism_.by_levels});
  }

  void run_over_kept_sets(Cover& cover) {
    prepare_recovery(cover);
    // A choice takes less time than to hand a gate from one thread to another.
    const bool is_serial = parallelism_.by_levels || settings_.feeds_back_pairs;
    choose_again(cover, job_.target, store_, is_serial ? 1 : threads_);
  }

  /// With plain prices, so that every method finds the same least delay.
  void run_for_delay(Cover& cover, bool keep_sets) {
    cover.costs = job_.target.cut_costs(0);
    MergeLimits limits = settings_.delay_cuts;
    if (has_rough_delay_round()) limits.ranked_cuts = 1;
    run(cover, Objective::delay, feeds_annealing() ? settings_.area_cuts : limits, keep_sets);
  }

  /// Whether the delay round is the last before annealing, which then needs its cut sets.
  [[nodiscard]] bool feeds_annealing() const {
    return settings_.sweeps > 0 && settings_.flow_rounds + settings_.exact_rounds == 0;
  }

 private:
  [[nodiscard]] bool has_rough_delay_round() const {
    return settings_.has_rough_delay_round && is_large_;
  }

  const CoverJob& job_;
  const CoverSettings& settings_ = job_.settings;
  bool is_large_;
  Parallelism parallelism_;
  unsigned threads_;
  CutStore store_;
};

/// A cover made for pairing has more LUTs, and pays only once annealing has found the pairs.
CutCosts recovery_costs(const CoverJob& job, const Variation& variation) {
  const bool counts_on_pairs = job.annealed_target.rule.may_pair(2) && job.settings.sweeps > 0;
  return job.target.cut_costs(counts_on_pairs ? variation.discount_percent : 0);
}

struct CoverPass {
  double work = 1;  ///< In rounds.
  std::function<void(Cover&)> run;
};

/// One start of recovery and annealing.
class SiteSaver {
 public:
  SiteSaver(const SubjectGraph& graph, const CoverJob& job, std::size_t start, Recorder& recorder)
      : job_(job), start_(start), recorder_(recorder), rounds_(graph, job) {}

  void run(Cover& cover) {
    if (rounds_.feeds_annealing()) rounds_.run_for_delay(cover, true);
    cover.costs = recovery_costs(job_, settings_.variations[start_]);
    const std::vector<CoverPass> passes = list_passes();
    double total = 0;
    for (const CoverPass& pass : passes) total += pass.work;
    for (const CoverPass& pass : passes) {
      if (job_.should_stop && job_.should_stop()) return;
      const Recorder::Stage stage(recorder_, pass.work / total);
      pass.run(cover);
      cover.check_invariants();
    }
  }

 private:
  std::vector<CoverPass> list_passes() {
    std::vector<CoverPass> passes;
    for (unsigned round = 0; round < settings_.flow_rounds + settings_.exact_rounds; ++round) {
      passes.push_back({1, [this, round](Cover& cover) { recover_area(cover, round); }});
    }
    if (settings_.sweeps > 0)
      passes.push_back(
          {settings_.sweeps / sweeps_per_round, [this](Cover& cover) { anneal(cover); }});
    return passes;
  }

  void recover_area(Cover& cover, unsigned round) {
    const bool by_flow = round < settings_.flow_rounds;
    const char* name = by_flow ? "flow" : "exact";
    const bool is_last = round + 1 == settings_.flow_rounds + settings_.exact_rounds;
    // Only where annealing will need the memory of all sets anyway.
    const unsigned repeats =
        round + 1 == settings_.flow_rounds && settings_.sweeps > 0 ? settings_.flow_repeats : 0;
    const bool is_rough = !is_last && rounds_.is_large();
    rounds_.run(cover, by_flow ? Objective::area_flow : rounds_.exact_objective(),
                is_rough ? settings_.rough_cuts : settings_.area_cuts,
                (is_last && settings_.sweeps > 0) || repeats > 0);
    for (unsigned i = 0; i < repeats; ++i) rounds_.run_over_kept_sets(cover);
    if (is_last || settings_.feeds_back_pairs) {
      cover.update_required_times();
      expand_cuts(cover, job_.target, settings_.area_cuts.lut_size);
    }
    recorder_.end_phase(name);
    if (settings_.feeds_back_pairs) {
      cover.update_required_times();
      pair_cover(cover, job_.target, job_.pairing);
      recorder_.end_phase("pair");
    }
    recorder_.end_round(name, cover.count(), cover.depth());
  }

  void anneal(Cover& cover) {
    const double luts = static_cast<double>(cover.count().luts + 1);
    const double factor = std::clamp(std::sqrt(settings_.nominal_luts / luts),
                                     settings_.least_sweep_factor, settings_.most_sweep_factor);
    anneal_cover(cover, {.mapping = job_,
                         .store = rounds_.store(),
                         .sweeps = static_cast<unsigned>(std::ceil(settings_.sweeps * factor)),
                         .heat_percent = settings_.variations[start_].heat_percent,
                         .seed = job_.seed + start_ * seeds_per_start,
                         .progress = [&](double fraction) { recorder_.progress(fraction); }});
    recorder_.end_phase("refine");
    recorder_.end_round("refine", cover.count(), cover.depth());
  }

  const CoverJob& job_;
  const CoverSettings& settings_ = job_.settings;
  std::size_t start_;
  Recorder& recorder_;
  Rounds rounds_;
};

}  // namespace

void run_delay_round(Cover& cover, const CoverJob& job) {
  Rounds(cover.graph, job).run_for_delay(cover, false);
}

double run_quick_recovery(Cover& cover, const CoverJob& job) {
  Rounds rounds(cover.graph, job);
  cover.costs = recovery_costs(job, job.settings.variations[0]);
  rounds.run(cover, Objective::area_flow, job.settings.delay_cuts);
  rounds.run(cover, rounds.exact_objective(), job.settings.delay_cuts);
  double area = 0;
  for (Node node = cover.graph.first_gate; node < cover.graph.num_nodes(); ++node) {
    if (cover.is_lut(node)) area += cover.costs.area[cover.cuts[node].inputs.size()];
  }
  return area;
}

void run_saving_passes(Cover& cover, const CoverJob& job, Recorder& recorder) {
  const CoverSettings& settings = job.settings;
  const Node gates = cover.graph.num_nodes() - cover.graph.first_gate;
  const std::size_t starts = std::min<std::size_t>(
      settings.sweeps == 0 ? 1 : settings.restart_gates / (gates + 1), settings.variations.size());
  if (starts <= 1) return SiteSaver(cover.graph, job, 0, recorder).run(cover);

  CoverJob serial = job;
  serial.threads = serial.pairing.threads = 1;
  std::vector<Cover> trials(starts, cover);
  recorder.side_by_side(job.threads, starts, [&](std::size_t start, Recorder& own) {
    const Recorder::Stage stage(own, 1 / static_cast<double>(starts));
    SiteSaver(cover.graph, serial, start, own).run(trials[start]);
  });
  cover.adopt(*std::ranges::min_element(
      trials, {}, [&](const Cover& trial) { return job.target.costs.cost(trial.count()); }));
}

}  // namespace dualmap::inline DUALMAP_WIDTH
