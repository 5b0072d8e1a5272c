#include "forms/form_keeper.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "network/by_lut_size.hpp"
#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

/// Percent of the cost, for each percent of the period. Without it, a few sites that a later trial
/// saves by chance would undo a form that is much faster.
constexpr double worth_of_speed = 0.1;

/// The spare delay counts this many times more: a flow that makes no pairs does not spend it.
constexpr double extra_worth_of_spare = 3;

/// The first form's period is only what one way to build the operators happens to give. Without a
/// trade, a divider of a quarter of the size would lose for being a percent slower.
constexpr double least_trade = 0.2;
constexpr double price_of_trade = 1.5;  // Like worth_of_speed.

/// A new structure may miss the period by this share for each share that it saves, up to a bound.
constexpr double hair_per_saving = 0.2;
constexpr double widest_hair = 0.03;
/// A faster one is tried again if it leaves this share of the period, and may gain enough by that.
constexpr double least_ease = 0.02;
constexpr double most_gain_by_ease = 0.2;  // As a share of the cost.

/// By Effort: about so many gates are mapped by all trials of one list of changes.
constexpr std::array<std::size_t, 4> trial_gates = {300'000, 600'000, 600'000, 3'000'000};
constexpr std::size_t gates_per_box = 2;
constexpr std::size_t fewest_trials = 2;

/// A limit is left out since a trial may miss it, and the first trial then still sets the period.
MapParams for_trials(MapParams params) {
  params.effort = std::min(params.effort, Effort::standard);
  params.delay.reset();
  params.time_limit.reset();
  params.budget.reset();
  if (params.optimize && params.effort == Effort::standard && params.method != Method::paper)
    params.budget = 0;
  return params;
}

/// The mapper holds the paths from a memory in LUTs and the others to periods of their own. Which
/// of them shows as the period turns on a single pair's slower output.
double memory_jitter(const Circuit& circuit, const Architecture& arch) {
  const bool has_memory = std::ranges::any_of(list_xilinx_boxes(circuit), [](const XilinxBox& box) {
    return box.kind == CellKind::lut_ram || box.kind == CellKind::shift_register;
  });
  return has_memory ? paired_delay(arch, 1, arch.k_out) - single_delay(arch, arch.k_out) : 0;
}

}  // namespace

Architecture eased(Architecture arch, double ease) {
  arch.spare_delay += ease;
  return arch;
}

FormKeeper::FormKeeper(const Circuit& first, const Architecture& arch, const MapParams& params)
    : arch_(arch),
      effort_(params.effort),
      trial_params_(for_trials(params)),
      best_(run_trial(first, 0)),
      timely_cost_(best_.cost) {
  if (params.goal == Goal::area) {
    period_ = std::numeric_limits<double>::max();
  } else if (params.delay) {
    period_ = std::max(best_.delay(), *params.delay);
    // The first form may meet the limit by giving up its spare delay. No new one may lose that.
    limit_for_new_ = std::max(best_.delay() - arch.spare_delay, *params.delay);
  } else {
    period_ = best_.delay() + memory_jitter(first, arch);
    is_period_free_ = period_ > 0 && arch.slice && arch.slice->delays;
    if (is_period_free_ && params.relax == 0) eased_period_ = best_.delay() - arch.spare_delay;
    if (params.relax == 0 && period_ > 0) delay_price_ = worth_of_speed / period_;
  }
}

FormKeeper::Trial FormKeeper::run_trial(const Circuit& form, double ease) const {
  MappedCircuit mapped = map_circuit(form, eased(arch_, ease), trial_params_);
  const double cost =
      mapped.stats.cost + static_cast<double>(mapped.stats.route_throughs) * arch_.single_cost;
  return {form, std::move(mapped), ease, cost};
}

double FormKeeper::score(const Trial& trial) const {
  if (trial.delay() > period_)
    return trial.cost * std::pow(trial.delay() / period_, price_of_trade);
  const double saved = period_ - trial.delay();
  return trial.cost *
         (1 - delay_price_ * (saved + extra_worth_of_spare * std::min(saved, arch_.spare_delay)));
}

bool FormKeeper::has_missed_trade() const {
  return is_period_free_ && most_missed_saving_ >= least_trade * timely_cost_;
}

std::size_t FormKeeper::affordable_trials(unsigned lists) const {
  const std::size_t gates = trial_gates[static_cast<std::size_t>(effort_)];
  return std::max(
      gates / lists / (circuit().aig.num_ands() + gates_per_box * circuit().boxes.size() + 1),
      fewest_trials);
}

bool FormKeeper::offer(const Circuit& form, Terms terms) {
  ++trials_;
  Trial trial = run_trial(form, 0);
  const double ease = std::min(eased_period_ - trial.delay(), 2 * arch_.spare_delay);
  const bool is_worth_easing = (terms.is_new_structure || best_.ease > 0) &&
                               ease >= least_ease * trial.delay() &&
                               trial.cost * (1 - most_gain_by_ease) < best_.cost;
  const bool is_kept = keep_if_better(std::move(trial), terms);
  return (is_worth_easing && keep_if_better(run_trial(form, ease), is_kept ? Terms{} : terms)) ||
         is_kept;
}

bool FormKeeper::keep_if_better(Trial trial, Terms terms) {
  if (terms.is_new_structure && trial.delay() > limit_for_new_) return false;
  const double saving = 1 - trial.cost / timely_cost_;
  const bool is_timely = trial.delay() <= period_;
  const bool is_close =
      terms.is_new_structure &&
      trial.delay() <= period_ * (1 + std::min(hair_per_saving * saving, widest_hair));
  const bool trades = terms.may_trade && saving >= least_trade;
  if (!is_timely && !(is_period_free_ && (is_close || trades)) && trial.delay() > best_.delay()) {
    missed_saving_ += std::max(best_.cost - trial.cost, 0.0);
    return false;
  }
  if (trial.mapped.late.size() > best_.mapped.late.size() ||
      score(trial) >= (1 - terms.least_saving) * score(best_))
    return false;
  if (is_timely || is_close) timely_cost_ = trial.cost;
  best_ = std::move(trial);
  return true;
}

}  // namespace dualmap
