// Collapses groups of sinks that read much the same sources, each with a copy of its whole cone.
//
// One order of variables seldom suits all sinks of a large design, though each sink alone may have
// a small diagram. The groups lose what they shared, which merging equal gates then finds again.
#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "base/work.hpp"
#include "network/lut_network.hpp"
#include "restructure/collapse/collapse.hpp"

namespace dualmap {

/// A graph of the whole network. If any sinks are marked late, those get shallow logic; otherwise
/// every group gets smaller logic where that is found. Groups stay once the work is used up.
/// Nothing if no group changes.
[[nodiscard]] std::optional<Aig> collapse_output_groups(const LutNetwork& network,
                                                        const std::vector<bool>& is_late,
                                                        const CollapseForms& forms,
                                                        WorkMeter& meter, Random& random);

}  // namespace dualmap
