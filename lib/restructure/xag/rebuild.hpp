// The frame of every restructuring pass: copy the graph gate by gate, and offer each copy for
// improvement before any reader exists.
//
// Nothing is replaced in place, so whatever the new graph holds is safe to build on: no change can
// close a loop. A node counts its future readers as references from the start.
#pragma once

#include <cstdint>
#include <functional>

#include "restructure/xag/xag.hpp"

namespace dualmap {

/// Returns a literal with the root's function, or no_literal to keep the root. `latest_level` is
/// the highest level that keeps the graph's depth.
using Improver = std::function<Literal(Node root, std::uint32_t latest_level)>;

/// `xag` starts with the inputs alone.
[[nodiscard]] Version rebuild(const SubjectGraph& graph, Xag& xag, const Improver& improve);

/// The live gates, in their order. Turns `images` from the XAG's literals into the result's.
[[nodiscard]] Version compact(const Xag& xag, std::vector<Literal> images,
                              std::span<const Literal> outputs);

/// For each node, the highest level that keeps the graph's depth.
[[nodiscard]] std::vector<std::uint32_t> count_latest_levels(const SubjectGraph& graph);

[[nodiscard]] inline Xag make_xag_for(const SubjectGraph& graph) {
  return {graph.first_gate, std::size_t{graph.num_nodes()} * 3 / 2};
}

}  // namespace dualmap
