// The gates as trees, whose inner gates have one reader each. A multiplexer's bit is such a tree.
#pragma once

#include <span>
#include <vector>

#include "datapath/words/survey.hpp"

namespace dualmap {

class Trees {
 public:
  Trees(const Aig& aig, const Survey& survey);

  [[nodiscard]] const std::vector<Node>& roots() const { return roots_; }
  /// The gate above an inner one, and else 0.
  [[nodiscard]] Node parent(Node node) const { return parents_[node]; }
  /// Each after its inputs.
  [[nodiscard]] std::span<const Node> gates(Node root) const { return gates_[root]; }
  /// Ascending, and as often as they are read.
  [[nodiscard]] std::span<const Node> leaves(Node root) const { return leaves_[root]; }
  /// The roots of those with this leaf, each once.
  [[nodiscard]] std::span<const Node> reading(Node leaf) const { return reading_[leaf]; }

 private:
  std::vector<Node> parents_;
  std::vector<Node> roots_;
  std::vector<std::vector<Node>> gates_;
  std::vector<std::vector<Node>> leaves_;
  std::vector<std::vector<Node>> reading_;
};

}  // namespace dualmap
