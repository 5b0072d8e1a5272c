#pragma once

#include "restructure/xag/xag.hpp"

namespace dualmap {

/// Replaces gates by constants or earlier nodes that are proved equal or opposite. The graph has no
/// choices, and gets no deeper. The work is linear in its size and in the merges; level 1 allows
/// twice that of level 0.
[[nodiscard]] Version merge_equal_nodes(const SubjectGraph& graph, unsigned effort_level);

}  // namespace dualmap
