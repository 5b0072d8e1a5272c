#pragma once

#include "restructure/xag/xag.hpp"

namespace dualmap {

/// Turns long chains, whose stages each hand one late signal on, into prefix trees. A stage may be
/// any logic, so this finds a carry in forms that no cut of six leaves shows.
[[nodiscard]] Version shorten_chains(const SubjectGraph& graph);

}  // namespace dualmap
