#pragma once

#include "restructure/xag/xag.hpp"

namespace dualmap {

/// Replaces gates by constants or earlier nodes that are proved equal or opposite. The graph has no
/// choices, and gets no deeper. The work is linear in its size; level 1 allows ten times that of
/// level 0. Past `gate_budget` gates, only those with the same fanins merge.
[[nodiscard]] Version merge_equal_nodes(const SubjectGraph& graph, unsigned effort_level,
                                        Node gate_budget = ~Node{0});

}  // namespace dualmap
