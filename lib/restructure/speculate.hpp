#pragma once

#include "restructure/xag/xag.hpp"

namespace dualmap {

/// Takes late control signals off the longest paths. The logic above such a signal is built for
/// both of its values, and the signal only selects at the end. Up to two are treated together, so
/// the graph can grow fourfold.
[[nodiscard]] Version speculate(const SubjectGraph& graph);

}  // namespace dualmap
