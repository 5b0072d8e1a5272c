#pragma once

#include "restructure/xag/xag.hpp"

namespace dualmap {

struct FlattenParams {
  unsigned cuts = 6;
  std::size_t terms = 6;  ///< The most in a sum.
  /// A gate is left alone up to this share of the latest level that it may have.
  std::uint64_t critical_percent = 60;
};

/// Near the longest paths, replaces the logic above cuts of six leaves by a balanced sum of
/// products, or by a choice of its latest leaf between two such sums, where that is shallower. A
/// tree of multiplexers so becomes a wide OR.
[[nodiscard]] Version flatten(const SubjectGraph& graph, const FlattenParams& params = {},
                              bool vector_instructions = true);

}  // namespace dualmap
