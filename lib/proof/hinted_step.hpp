// Proves that some logic equals a graph, given hints at the literal that each of its nodes equals.
//
// Each hint is a claim: the node's function, over the hinted literals of what it reads, equals its
// own hinted literal. That speaks of the graph alone, so all claims are proved side by side, and by
// induction they then make every hint true. Most take one truth table; the rest go to the solvers.
#pragma once

#include <span>

#include "network/lut_network.hpp"
#include "network/subject_graph.hpp"

namespace dualmap {

/// Both are well formed, and the graph's choices are true. False says only that the hints failed.
[[nodiscard]] bool prove_by_hints(const SubjectGraph& logic, std::span<const Literal> hints,
                                  const SubjectGraph& graph, unsigned threads);
/// In these the hints are the origins of the LUTs.
[[nodiscard]] bool prove_by_hints(const LutNetwork& logic, const SubjectGraph& graph,
                                  unsigned threads);
[[nodiscard]] bool prove_by_hints(const LutNetwork& logic, const LutNetwork& earlier,
                                  unsigned threads);

}  // namespace dualmap
