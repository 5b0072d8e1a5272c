#include "map/passes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "map/pair_cover.hpp"
#include "map/rounds.hpp"
#include "refine/refine.hpp"

namespace dualmap {
namespace {

/// Later than any path, yet distinct from having no required time at all.
constexpr Time no_deadline = unconstrained - 1;

class Passes {
 public:
  Passes(Cover& cover, const Architecture& arch, const Plan& plan, Recorder& recorder)
      : cover_(cover),
        arch_(arch),
        plan_(plan),
        recorder_(recorder),
        store_(cover.graph.num_nodes()),
        rounds_(1 + plan.params.flow_rounds.value_or(0) + plan.params.exact_rounds.value_or(0)) {}

  void run() {
    delay_round();
    cover_.deadline = choose_deadline();
    for (unsigned i = 0; i < plan_.params.flow_rounds; ++i) recovery_round(Objective::area_flow);
    for (unsigned i = 0; i < plan_.params.exact_rounds; ++i) recovery_round(Objective::exact_area);
    if (refines()) refinement();
  }

 private:
  [[nodiscard]] bool refines() const { return plan_.refinement.sweeps > 0; }
  [[nodiscard]] bool is_last_round() const { return rounds_done_ + 1 == rounds_; }

  void delay_round() {
    CutChooser chooser(cover_, arch_, Objective::delay);
    enumerate_and_choose(cover_, chooser, store_,
                         {.limits = is_last_round() ? plan_.area_cuts : plan_.delay_cuts,
                          .keep_sets = refines() && is_last_round(),
                          .vector_instructions = plan_.params.vector_instructions,
                          .seek_early_cuts = plan_.seek_early_cuts});
    recorder_.end_phase("delay");
    end_round("delay");
  }

  [[nodiscard]] Time choose_deadline() const {
    const MapParams& params = plan_.params;
    const Time least = cover_.latest_output();
    if (params.goal == Goal::area) return no_deadline;
    if (params.depth && std::cmp_less(*params.depth, least)) {
      throw depth_error(*params.depth, static_cast<std::size_t>(least));
    }
    const double wanted =
        params.depth ? *params.depth : std::floor(least * (100 + params.relax) / 100);
    return static_cast<Time>(std::clamp<double>(wanted, least, no_deadline));
  }

  void recovery_round(Objective objective) {
    const char* name = objective == Objective::area_flow ? "flow" : "exact";
    CutChooser chooser(cover_, arch_, objective);
    cover_.blend_expected_refs();
    cover_.update_required_times();
    enumerate_and_choose(cover_, chooser, store_,
                         {.limits = plan_.area_cuts,
                          .keep_sets = refines() && is_last_round(),
                          .vector_instructions = plan_.params.vector_instructions});
    if (plan_.expand_cuts) {
      cover_.update_required_times();
      expand_cuts(cover_, chooser, plan_.area_cuts.lut_size);
    }
    recorder_.end_phase(name);
    if (plan_.feed_back_pairs) {
      cover_.update_required_times();
      pair_cover(cover_, arch_, plan_.delays, plan_.pairing);
      recorder_.end_phase("pair");
    }
    end_round(name);
  }

  void refinement() {
    Architecture arch = arch_;
    if (!plan_.refine_pairs) arch.k_out = 0;
    refine(cover_, {store_, arch, plan_.delays, plan_.pairing, plan_.refinement,
                    [&](double fraction) { report_progress(fraction); }});
    recorder_.end_phase("refine");
    recorder_.end_round("refine", cover_.measure());
  }

  void end_round(const char* name) {
    ++rounds_done_;
    report_progress(0);
    recorder_.end_round(name, cover_.measure());
  }

  void report_progress(double refined) const {
    constexpr double sweeps_per_round = 8;
    const double refinement = plan_.refinement.sweeps / sweeps_per_round;
    recorder_.progress((rounds_done_ + refined * refinement) / (rounds_ + refinement + 0.5));
  }

  Cover& cover_;
  const Architecture& arch_;
  const Plan& plan_;
  Recorder& recorder_;
  CutStore store_;
  unsigned rounds_;
  unsigned rounds_done_ = 0;
};

}  // namespace

void run_passes(Cover& cover, const Architecture& arch, const Plan& plan, Recorder& recorder) {
  Passes(cover, arch, plan, recorder).run();
}

Error depth_error(std::size_t wanted, std::size_t least) {
  return Error(fmt::format("depth {} cannot be met: the least depth found is {}", wanted, least));
}

}  // namespace dualmap
