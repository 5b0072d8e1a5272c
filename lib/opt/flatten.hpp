#pragma once

#include "opt/xag.hpp"

namespace dualmap {

/// Near the longest paths, replaces the logic above cuts of six leaves by a balanced sum of
/// products, where that is shallower. A tree of multiplexers so becomes a wide OR.
[[nodiscard]] Restructured flatten(const SubjectGraph& graph, bool vector_instructions = true);

}  // namespace dualmap
