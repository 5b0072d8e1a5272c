#pragma once

#include "restructure/xag/xag.hpp"

namespace dualmap {

/// Rebuilds wide AND and XOR trees so that they fill LUTs, where that saves a level or an input.
[[nodiscard]] Version pack_trees(const SubjectGraph& graph, unsigned lut_size,
                                 bool vector_instructions = true);

}  // namespace dualmap
