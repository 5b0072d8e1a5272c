#pragma once

#include <functional>

#include "dualmap/params.hpp"
#include "opt/xag.hpp"

namespace dualmap {

/// Restructures the graph in several ways, and returns all the versions as one graph with choices.
/// The given structure is among them.
[[nodiscard]] Restructured optimize(const SubjectGraph& graph, Effort effort);

}  // namespace dualmap
