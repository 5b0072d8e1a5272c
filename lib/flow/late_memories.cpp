#include "flow/late_memories.hpp"

#include <algorithm>
#include <limits>

#include "flow/start.hpp"
#include "target/validate.hpp"
#include "timing/box_timing.hpp"

namespace dualmap {
namespace {

/// They never come before flip-flops by this.
Architecture with_earlier_memories(Architecture arch, double time) {
  if (!arch.slice || !arch.slice->delays) return arch;
  SliceDelays& delays = *arch.slice->delays;
  for (const MemoryDelayField& field : memory_delay_fields) {
    std::optional<double>& delay = delays.*field.value;
    if (delay && *delay > delays.launch) delay = std::max(*delay - time, delays.launch);
  }
  return arch;
}

Plan replan(const Plan& plan, const Architecture& arch) {
  Plan changed = plan;
  changed.arch = arch;
  changed.scale.input_arrivals.clear();
  for (const double time : launch_times(plan.circuit, arch))
    changed.scale.input_arrivals.push_back(plan.scale.delay_ticks(time - plan.scale.origin));
  return changed;
}

double least_period(const Subject& subject, const Plan& plan) {
  MapStats unreported;
  const Observer silent;
  Recorder recorder(unreported, silent);
  return plan.scale.time_of(Start(subject, plan, recorder).least().latest());
}

}  // namespace

std::optional<Plan> advance_memories(const Plan& plan) {
  const Circuit& circuit = plan.circuit;
  if (plan.limit || !circuit.output_required.empty() || !plan.arch.slice ||
      !plan.arch.slice->delays)
    return std::nullopt;
  const Architecture prompt =
      with_earlier_memories(plan.arch, std::numeric_limits<double>::infinity());
  if (launch_times(circuit, prompt) == launch_times(circuit, plan.arch)) return std::nullopt;
  const Subject subject = plain_subject(plain_version(plan), plan);
  const double added = least_period(subject, plan) - least_period(subject, replan(plan, prompt));
  if (added <= 0) return std::nullopt;
  return replan(plan, with_earlier_memories(plan.arch, added));
}

}  // namespace dualmap
