#include "proof/follow_trail.hpp"

#include <algorithm>
#include <optional>

#include "proof/confirm_choices.hpp"
#include "proof/hinted_step.hpp"
#include "proof/prove.hpp"

namespace dualmap {
namespace {

template <typename First, typename Second>
bool is_proved_by_sweep(const First& first, const Second& second) {
  return prove_miter(Miter(first, second)).is_proved();
}

bool has_choices(const SubjectGraph& graph) {
  return std::ranges::count(graph.gates, GateKind::choice, &Gate::kind) > 0;
}

bool prove_derivation(const Aig& base, const Derivation& derivation, const LutNetwork& end,
                      unsigned threads) {
  if (derivation.versions.empty()) return false;
  std::optional<SubjectGraph> first = as_graph(base);
  const SubjectGraph* last = &*first;
  for (const auto& version : derivation.versions) {
    const SubjectGraph& next = version->graph;
    if (!is_well_formed(next, base) || has_choices(next) ||
        !prove_by_hints(*last, version->images, next, threads))
      return false;
    last = &next;
    first.reset();
  }
  if (!derivation.choices) return prove_by_hints(end, *last, threads);
  if (!is_well_formed(*derivation.choices, base)) return false;
  const std::optional<SubjectGraph> choices = confirm_choices(derivation);
  return choices && prove_by_hints(end, *choices, threads);
}

/// For any leg but the first.
bool prove_leg(const Leg& leg, const LutNetwork& end, unsigned threads) {
  const LutNetwork& start = *leg.start;
  if (leg.has_collapsed) {
    return prove_miter(Miter(start, end), {.starts_with_diagrams = true, .threads = threads})
        .is_proved();
  }
  if (leg.derivation.versions.empty()) return prove_by_hints(end, start, threads);
  const Aig base = start.to_graph();
  return prove_derivation(base, leg.derivation, end, threads) && is_proved_by_sweep(base, start);
}

}  // namespace

bool prove_by_trail(const Aig& design, const Trail& trail, const LutNetwork& netlist,
                    unsigned threads) {
  for (std::size_t index = 0; index < trail.size(); ++index) {
    const Leg& leg = trail[index];
    const LutNetwork* end = index + 1 < trail.size() ? trail[index + 1].start.get() : &netlist;
    if (end == nullptr || !is_well_formed(*end, design)) return false;
    const bool is_proved = index == 0
                               ? prove_derivation(design, leg.derivation, *end, threads) ||
                                     (trail.size() > 1 && is_proved_by_sweep(design, *end))
                               : prove_leg(leg, *end, threads) ||
                                     (!leg.has_collapsed && is_proved_by_sweep(*leg.start, *end));
    if (!is_proved) return false;
  }
  return !trail.empty();
}

}  // namespace dualmap
