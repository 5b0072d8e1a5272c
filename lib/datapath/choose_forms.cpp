#include "datapath/choose_forms.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

#include "datapath/chains.hpp"
#include "datapath/form_keeper.hpp"
#include "datapath/wide_muxes.hpp"

namespace dualmap {
namespace {

struct TrialEffort {
  std::size_t gates = 0;  ///< About so many are mapped by all trials of one list of changes.
  unsigned passes = 1;    ///< A change that was refused may pay after others.
};

/// By Effort.
constexpr std::array<TrialEffort, 4> trial_efforts = {{{.gates = 300'000},
                                                       {.gates = 600'000},
                                                       {.gates = 600'000, .passes = 2},
                                                       {.gates = 3'000'000, .passes = 2}}};
constexpr std::size_t fewest_trials = 2;
/// The form with wide multiplexers must save this share, as the mapper then starts from LUTs.
constexpr double least_mux_saving = 0.005;

class ChainTrials {
 public:
  ChainTrials(const ChainBuilder& builder, FormKeeper& keeper, Effort effort)
      : builder_(builder),
        keeper_(keeper),
        effort_(trial_efforts[static_cast<std::size_t>(effort)]),
        forms_(builder.usual_forms()) {}

  /// Says whether any change has stayed.
  bool run() && {
    bool has_changed = false;
    for (unsigned pass = 0; pass < effort_.passes && try_all(builder_.changes_of_kind(forms_));
         ++pass)
      has_changed = true;
    // These come last: their small savings would stand in the way of larger ones.
    return try_all(builder_.changes_for_leaving_carries(forms_)) || has_changed;
  }

 private:
  /// One at a time or, where the design is too large for so many trials, in batches.
  bool try_all(std::span<const ChainChange> changes) {
    const std::size_t trials =
        std::max(effort_.gates / (keeper_.circuit().aig.num_ands() + 1), fewest_trials);
    const std::size_t batch = (changes.size() + trials - 1) / trials;
    bool has_changed = false;
    for (std::size_t first = 0; first < changes.size(); first += batch) {
      std::vector<ChainForm> tried = forms_;
      for (std::size_t i = first; i < std::min(first + batch, changes.size()); ++i)
        tried[changes[i].chain].*changes[i].field = true;
      if (!keeper_.offer(builder_.build(tried))) continue;
      forms_ = std::move(tried);
      has_changed = true;
    }
    return has_changed;
  }

  const ChainBuilder& builder_;
  FormKeeper& keeper_;
  TrialEffort effort_;
  std::vector<ChainForm> forms_;
};

/// Cells without delays end all paths, so a trial could not tell what it does to a limit on those.
bool can_judge_trials(const Architecture& arch, const MapParams& params) {
  return arch.slice && !params.depth && (arch.slice->delays || !params.delay);
}

MapParams with_optimize(MapParams params, bool optimize) {
  params.optimize = optimize;
  return params;
}

}  // namespace

std::vector<Circuit> choose_forms(const Circuit& design, const Architecture& arch,
                                  const MapParams& params) {
  const unsigned lut_size = params.lut_size.value_or(arch.k_single);
  std::optional<ChainBuilder> chains;
  std::vector<Circuit> steps;
  if (has_adders(design)) {
    chains.emplace(design, arch, lut_size);
    steps.push_back(chains->build(chains->usual_forms()));
  }
  if (!can_judge_trials(arch, params) || !(chains || params.wide_muxes)) return steps;

  // Restructuring doubles the time of a trial, and hides tables. So it only judges the winners.
  FormKeeper quick(chains ? steps.front() : design, arch, with_optimize(params, false));
  std::optional<FormKeeper> thorough;
  if (params.optimize || params.effort == Effort::max)
    thorough.emplace(quick.circuit(), arch, with_optimize(params, true));
  FormKeeper& judge = thorough ? *thorough : quick;

  if (chains && ChainTrials(*chains, quick, params.effort).run()) {
    if (thorough) thorough->offer(quick.circuit());
    steps.front() = judge.circuit();
  }
  if (!params.wide_muxes) return steps;
  std::vector<Circuit> with_muxes(steps.size(), quick.circuit());
  with_muxes.push_back(use_wide_muxes(quick.circuit(), quick.network(), lut_size));
  return judge.offer(with_muxes.back(), least_mux_saving) ? with_muxes : steps;
}

}  // namespace dualmap
