#pragma once

#include "logic/lut_function.hpp"
#include "restructure/xag/xag.hpp"

namespace dualmap {

/// Regroups wide AND and XOR trees to fill LUTs. A balanced binary tree takes a level of six-input
/// LUTs for each factor of four in its width; packed, it takes one for each factor of six.
[[nodiscard]] Restructured pack_trees(const SubjectGraph& graph, unsigned lut_size,
                                      bool vector_instructions = true);

}  // namespace dualmap
