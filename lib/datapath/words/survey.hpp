// Who reads what in a network of words, if every word is built from its operands. The logic that
// the caller has given for a word counts for nothing here.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "datapath/words/word_network.hpp"

namespace dualmap {

inline constexpr std::uint32_t no_word = ~std::uint32_t{0};

struct Survey {
  explicit Survey(const WordNetwork& network);

  [[nodiscard]] bool is_read(Literal net) const {
    return node_of(net) != 0 && readers[node_of(net)] > 0;
  }

  Node nodes = 0;
  /// The nodes and the words that are needed, each after its inputs. Word i is `nodes` + i.
  std::vector<std::uint32_t> order;
  std::vector<std::size_t> widths;  ///< By word: up to the last output that is read.
  // By node.
  std::vector<std::uint32_t> readers;
  std::vector<std::uint32_t> word_of;
  std::vector<bool> is_on_pin;     ///< Something other than a gate or a word reads it.
  std::vector<bool> feeds_word;    ///< Directly or through gates.
  std::vector<bool> follows_word;  ///< Likewise.
  std::vector<bool> is_altered;    ///< It follows an altered word.
};

/// The gates as trees, whose inner gates have one reader each. A multiplexer's bit is such a tree.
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
