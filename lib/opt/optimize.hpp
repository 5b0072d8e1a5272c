#pragma once

#include <vector>

#include "dualmap/params.hpp"
#include "opt/choices.hpp"

namespace dualmap {

inline void translate_all(const std::vector<Literal>& images, std::vector<Literal>& literals) {
  for (Literal& literal : literals) literal = translate(images, literal);
}

/// The subject graph of the balanced AIG, with the images of the given one's nodes.
[[nodiscard]] Restructured balanced_graph(const Aig& aig);

/// The same for a graph without choices.
[[nodiscard]] Restructured rebalance(const SubjectGraph& graph);

/// Restructures a graph that the builder has at `places`, and adds the versions worth choosing
/// from.
void add_versions(ChoiceBuilder& choices, SubjectGraph graph, ChoiceBuilder::Places places,
                  Effort effort);

}  // namespace dualmap
