#pragma once

#include "restructure/xag/xag.hpp"

namespace dualmap {

struct ResubParams {
  unsigned leaves = 8;          ///< Of a window, at most 10.
  unsigned new_gates = 2;       ///< The most that a replacement may have, at most 3.
  Node gate_budget = ~Node{0};  ///< Later gates stay as they are.
};

/// Expresses each gate through nodes near it, wherever that frees more gates than it adds. Equal
/// nodes merge. The exhaustive truth tables of the window prove each change.
[[nodiscard]] Restructured resubstitute(const SubjectGraph& graph, const ResubParams& params);

}  // namespace dualmap
