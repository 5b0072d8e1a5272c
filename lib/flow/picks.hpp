// Of several graphs and several depths, picks the one that is worth mapping in full.
//
// Restructuring can nearly always save levels, at a price in sites that has no bound. So with
// choices the least depth is not the aim: a level goes only where it is cheap.
#pragma once

#include <optional>
#include <vector>

#include "flow/start.hpp"

namespace dualmap {

struct Pick {
  Start start;
  std::vector<Time> deadlines;
};

struct Picks {
  /// There is none for a looser goal that cannot be met, or that leaves no more time.
  ByAim<std::optional<Pick>> by_aim;
  double least_delay = 0;  ///< Of any graph.
};

/// Between the balanced graph and the one that the file has.
[[nodiscard]] Picks pick_plain_graph(Subject balanced, const Plan& plan, Recorder& recorder);

/// Among graphs with choices. The mapping without them took `plain_delay`; under the looser goal,
/// free sinks may take `held_delay`, if that is set.
[[nodiscard]] Picks pick_among_choices(std::vector<Subject> subjects, double plain_delay,
                                       std::optional<double> held_delay, const Plan& plan,
                                       Recorder& recorder);

}  // namespace dualmap
