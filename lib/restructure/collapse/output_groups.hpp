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

struct GroupCollapse {
  /// By sink. If any are late and there is no sparse code, only those change, to shallow logic.
  std::vector<bool> is_late;
  bool needs_code = false;  ///< Nothing changes without a sparse code.
  CollapseForms forms{};
  unsigned threads = 1;
};

/// A graph of the whole network, in which every group has smaller logic where that is found. Groups
/// stay once the work is used up. Nothing if no group changes.
[[nodiscard]] std::optional<Aig> collapse_output_groups(const LutNetwork& network,
                                                        const GroupCollapse& how, WorkMeter& meter,
                                                        Random& random);

}  // namespace dualmap
