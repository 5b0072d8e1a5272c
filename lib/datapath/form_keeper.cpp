#include "datapath/form_keeper.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "network/by_lut_size.hpp"
#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

/// Percent of the cost, for each percent of the period. Without it, a few sites that a later trial
/// saves by chance would undo a form that is much faster.
constexpr double worth_of_speed = 0.1;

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

FormKeeper::FormKeeper(Circuit first, const Architecture& arch, const MapParams& params)
    : arch_(arch),
      trial_params_(for_trials(params)),
      circuit_(std::move(first)),
      mapped_(map_circuit(circuit_, arch, trial_params_)) {
  if (params.goal == Goal::area) {
    period_ = std::numeric_limits<double>::max();
  } else if (params.delay) {
    period_ = std::max(mapped_.stats.delay, *params.delay);
  } else {
    period_ = mapped_.stats.delay + memory_jitter(circuit_, arch);
    if (params.relax == 0 && period_ > 0) delay_price_ = worth_of_speed / period_;
  }
}

double FormKeeper::score(const MapStats& stats) const {
  const double cost = stats.cost + static_cast<double>(stats.route_throughs) * arch_.single_cost;
  return cost * (1 - delay_price_ * (period_ - stats.delay));
}

bool FormKeeper::offer(const Circuit& form, double least_saving) {
  MappedCircuit mapped = map_circuit(form, arch_, trial_params_);
  if (mapped.stats.delay > period_ || mapped.late.size() > mapped_.late.size() ||
      score(mapped.stats) >= (1 - least_saving) * score(mapped_.stats))
    return false;
  circuit_ = form;
  mapped_ = std::move(mapped);
  return true;
}

}  // namespace dualmap
