#pragma once

#include <cstdint>

#include "restructure/xag/xag.hpp"

namespace dualmap {

enum class RewriteGoal : std::uint8_t {
  fewer_gates,
  other_shapes,  ///< Also at no gain: other forms of XOR, MUX, majority and AND trees.
  fewer_levels,  ///< On all but the short paths, at the price of a few gates.
};

/// Replaces the logic above cuts of four leaves by other formulas for the cut's truth table,
/// reusing the gates that exist.
[[nodiscard]] Version rewrite(const SubjectGraph& graph, RewriteGoal goal,
                              bool vector_instructions = true);

}  // namespace dualmap
