// Lays versions of one circuit over each other, so that the mapper can choose among them node by
// node. Nodes with one function, up to inversion, form a class, which becomes a chain of choice
// gates.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "restructure/xag/xag.hpp"

namespace dualmap {

class ChoiceBuilder {
 public:
  /// A version's nodes, each as a literal of the builder's, or no_literal.
  using Places = std::vector<Literal>;

  explicit ChoiceBuilder(Node first_gate) : pool_(first_gate, first_gate) {}

  /// Adds a version. `known` has the places of the nodes that an earlier version has too, or is
  /// empty. Where classes form a cycle, the structures of earlier versions are the ones kept.
  /// The last version added with `sets_readers` says how many readers to expect of each node.
  Places add(const SubjectGraph& graph, Places known, bool sets_readers);

  /// The places of a pass's result, from those of its input. Nodes that merged become one class.
  Places follow(const Places& before, const Version& pass);

  /// Puts two places with the same function in one class.
  void equate(Literal a, Literal b);

  /// The graph with choices, free of cycles. Its images are indexed by the nodes of the places.
  [[nodiscard]] Version finish(std::span<const Literal> outputs);

 private:
  /// The class's first node, with the phase.
  Literal representative(Literal place);

  Xag pool_;
  std::vector<Literal> classes_;  // Union-find, towards earlier nodes.
  std::vector<std::uint32_t> readers_;
};

}  // namespace dualmap
