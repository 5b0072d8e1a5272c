// Exhaustive simulation of subject graphs, for the tests of restructuring.
#pragma once

#include <cstdint>
#include <vector>

#include "restructure/xag/xag.hpp"

namespace dualmap {

using Words = std::vector<std::uint64_t>;

inline std::uint64_t value_of(const Words& values, Literal literal) {
  return is_inverted(literal) ? ~values[node_of(literal)] : values[node_of(literal)];
}

/// Every node's values on rows 64 * word and up of the truth table.
inline Words simulate_rows(const SubjectGraph& graph, unsigned word) {
  Words values(graph.num_nodes());
  for (Node input = 1; input < graph.first_gate; ++input) {
    for (unsigned bit = 0; bit < 64; ++bit) {
      values[input] |= std::uint64_t{(word * 64 + bit) >> (input - 1) & 1U} << bit;
    }
  }
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    const Gate& gate = graph.gates[node];
    values[node] = gate.apply(value_of(values, gate.a), value_of(values, gate.b));
  }
  return values;
}

/// Compares the outputs, and every node with its image, on all patterns.
inline bool keeps_functions(const SubjectGraph& graph, const Version& pass) {
  bool kept = true;
  for (unsigned word = 0; word * 64 < 1U << (graph.first_gate - 1); ++word) {
    const Words before = simulate_rows(graph, word);
    const Words after = simulate_rows(pass.graph, word);
    for (Node node = 0; node < graph.num_nodes(); ++node) {
      const Literal image = pass.images[node];
      kept = kept && (image == no_literal || value_of(after, image) == before[node]);
    }
    for (std::size_t i = 0; i < graph.outputs.size(); ++i) {
      kept = kept && value_of(before, graph.outputs[i]) == value_of(after, pass.graph.outputs[i]);
    }
  }
  return kept;
}

inline SubjectGraph graph_of(const Aig& aig) {
  std::vector<Literal> images;
  return build_subject_graph(aig, images);
}

}  // namespace dualmap
