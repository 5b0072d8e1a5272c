// Collapses each group of sinks by itself. The groups lose what they shared, which merging equal
// gates then finds again.
#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "base/work.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// The structures that are derived from the diagrams.
struct CollapseForms {
  bool disjoint = true;
  bool halves = true;
  bool two_level = true;
};

/// A graph of the whole network. If any sinks are marked late, those get shallow logic; otherwise
/// every group gets smaller logic where that is found. Groups stay once the work is used up.
/// Nothing if no group changes.
[[nodiscard]] std::optional<Aig> collapse_output_groups(const LutNetwork& network,
                                                        const std::vector<bool>& is_late,
                                                        const CollapseForms& forms,
                                                        WorkMeter& meter, Random& random,
                                                        unsigned threads);

}  // namespace dualmap
