// A hash of each node's values under simulation. Nodes with different signatures are neither equal
// nor opposite; equal signatures prove nothing.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "network/subject_graph.hpp"

namespace dualmap {

class Signatures {
 public:
  /// Simulates this many words of seeded random patterns on a graph without choices.
  Signatures(const SubjectGraph& graph, unsigned num_words);

  /// Simulates one more word, shared among up to 64 patterns and close neighbours of them. A
  /// pattern lists the input literals that are true; other inputs are random.
  void add_patterns(std::span<const std::vector<Literal>> patterns);

  [[nodiscard]] std::uint64_t operator[](Node node) const { return hashes_[node]; }
  /// The node's literal that is 0 when all inputs are. Only such literals can be equal.
  [[nodiscard]] Literal normal(Node node) const { return literal_of(node, phases_[node] != 0); }

 private:
  void propagate();
  void absorb();

  const SubjectGraph& graph_;
  Random random_{1};
  std::vector<std::uint64_t> values_;
  std::vector<std::uint64_t> hashes_;
  std::vector<std::uint8_t> phases_;
};

}  // namespace dualmap
