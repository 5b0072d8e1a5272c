#include "forms/choose_forms.hpp"

#include <optional>
#include <utility>

#include "datapath/adders.hpp"
#include "datapath/wide_muxes.hpp"
#include "forms/chain_trials.hpp"
#include "forms/logic_trials.hpp"
#include "forms/word_trials.hpp"

namespace dualmap {
namespace {

/// The form with wide multiplexers must save this share, as the mapper then starts from LUTs.
constexpr double least_mux_saving = 0.005;
/// No form of its chains brings the given structure down to this share of its cost.
constexpr double hopeless_share = 0.4;
/// A circuit of gates needs no trial otherwise, and each takes as long as its mapping. So it gets
/// them only up to this size, and for this share of its sites.
constexpr std::uint32_t most_plain_gates = 30'000;
constexpr double least_plain_saving = 0.02;

/// Cells without delays end all paths, so a trial could not tell what it does to a limit on those.
bool can_judge_trials(const Architecture& arch, const MapParams& params) {
  return !params.depth && (!arch.slice || arch.slice->delays || !params.delay);
}

bool rebuilds_logic(const MapParams& params) {
  return params.balance && params.method != Method::paper;
}

MapParams with_optimize(MapParams params, bool optimize) {
  params.optimize = optimize;
  return params;
}

/// The trials know nothing of the goal, the effort or restructuring. So all of those start from one
/// circuit, and what the flow's keeper promises about them still holds.
Forms rebuild_plain_logic(const Circuit& design, const Architecture& arch,
                          const MapParams& params) {
  if (!rebuilds_logic(params) || params.effort == Effort::fast ||
      design.aig.num_ands() > most_plain_gates || !design.choices.pairs.empty() ||
      !design.choices.fault.empty())
    return {};
  MapParams neutral;
  neutral.method = params.method;
  neutral.lut_size = params.lut_size;
  neutral.lut6_2 = params.lut6_2;
  neutral.threads = params.threads;
  neutral.vector_instructions = params.vector_instructions;
  std::optional<FormKeeper> keeper;
  const auto need_keeper = [&]() -> FormKeeper& {
    return keeper ? *keeper : keeper.emplace(design, arch, neutral);
  };
  return {.steps = LogicTrials(design, arch, params.lut_size.value_or(arch.k_single), need_keeper,
                               {.least_saving = least_plain_saving})
                       .run()};
}

class FormChooser {
 public:
  FormChooser(const Circuit& design, const Architecture& arch, const MapParams& params)
      : design_(design),
        arch_(arch),
        params_(params),
        lut_size_(params.lut_size.value_or(arch.k_single)) {
    if (has_words(design)) best_.words = words_.emplace(design, arch, lut_size_).build();
    if (has_adders(best_.in_bits(design)))
      best_.steps = {with_usual_chains(best_.in_bits(design), arch, lut_size_)};
  }

  Forms choose() && {
    if (!can_judge_trials(arch_, params_)) return std::move(best_);
    // Restructuring doubles the time of a trial, and hides tables. So it only judges the winners.
    FormKeeper quick(best_.last(design_), arch_, with_optimize(params_, false));
    if (params_.optimize || params_.effort == Effort::max)
      thorough_.emplace(quick.circuit(), arch_, with_optimize(params_, true));

    // New structures get their chains tried by themselves, and only then meet the given one.
    FormKeeper rival = quick;
    std::optional<Forms> rebuilt = rebuild(rival);
    Forms forms = best_;
    if (rival.cost() > hopeless_share * quick.cost() &&
        try_chain_forms(forms.in_bits(design_), arch_, lut_size_, quick, rebuilt ? 2 : 1)) {
      forms.steps = {quick.circuit()};
      judge(forms);
    }
    const Terms terms = {.is_new_structure = true, .may_trade = true};
    if (rebuilt && quick.offer_best_of(std::move(rival), terms))
      judge(forms = std::move(*rebuilt), terms);

    FormKeeper& last = thorough_ ? *thorough_ : quick;
    if (arch_.slice && params_.wide_muxes) {
      forms.steps.push_back(use_wide_muxes(quick.circuit(), quick.network(), lut_size_));
      if (last.offer(forms.steps.back(), {.least_saving = least_mux_saving}))
        best_ = std::move(forms);
    }
    best_.ease = last.ease();
    return std::move(best_);
  }

 private:
  /// Nothing if no change has stayed.
  std::optional<Forms> rebuild(FormKeeper& keeper) {
    const bool has_new_words = words_ && words_->run(keeper);
    Forms forms;
    if (words_) forms.words = words_->build();
    if (rebuilds_logic(params_)) {
      forms.steps = LogicTrials(forms.in_bits(design_), arch_, lut_size_,
                                [&]() -> FormKeeper& { return keeper; }, {.is_new_structure = true})
                        .run();
    }
    if (!has_new_words && forms.steps.empty()) return {};
    if (has_adders(forms.last(design_))) {
      try_chain_forms(forms.last(design_), arch_, lut_size_, keeper, 2);
      forms.steps.push_back(keeper.circuit());
    }
    return forms;
  }

  /// Takes the leader of the quick trials.
  void judge(const Forms& forms, Terms terms = {}) {
    if (!thorough_ || thorough_->offer(forms.last(design_), terms)) best_ = forms;
  }

  const Circuit& design_;
  const Architecture& arch_;
  const MapParams& params_;
  unsigned lut_size_;
  std::optional<WordTrials> words_;
  std::optional<FormKeeper> thorough_;
  Forms best_;
};

}  // namespace

Forms choose_forms(const Circuit& design, const Architecture& arch, const MapParams& params) {
  if (has_words(design) || (arch.slice && (params.wide_muxes || has_adders(design))))
    return FormChooser(design, arch, params).choose();
  if (has_adders(design))
    return {.steps = {with_usual_chains(design, arch, params.lut_size.value_or(arch.k_single))}};
  return rebuild_plain_logic(design, arch, params);
}

}  // namespace dualmap
