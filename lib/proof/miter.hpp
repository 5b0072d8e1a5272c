// A design and a result over the same inputs, in one graph. The proof merges nodes as it shows them
// equal, and is complete when each sink has one literal on both sides.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "network/lut_network.hpp"

namespace dualmap {

enum class MiterRole : std::uint8_t {
  design,        ///< The inputs too, and whatever both sides have.
  result_net,    ///< A LUT's output, which is likely to equal a node of the design.
  result_inner,  ///< Inside a LUT.
};

struct SinkPair {
  std::uint32_t sink = 0;  ///< The design's.
  Literal design = 0;
  Literal result = 0;
};

class Miter {
 public:
  /// The result has the design's sources and sinks, in order.
  Miter(const Aig& design, const LutNetwork& result);
  /// `sources` and `sinks` give the result's index for each of the design's. `nets` are the
  /// result's literals that are worth matching, besides its outputs.
  Miter(const Aig& design, const Aig& result, std::span<const std::uint32_t> sources,
        std::span<const std::uint32_t> sinks, std::span<const Literal> nets);

  [[nodiscard]] Node num_nodes() const { return aig_.num_nodes(); }
  [[nodiscard]] Node first_and() const { return aig_.first_and(); }
  [[nodiscard]] bool is_and(Node node) const { return aig_.is_and(node); }
  [[nodiscard]] MiterRole role(Node node) const { return roles_[node]; }
  /// The graph as it was built, without the merges since.
  [[nodiscard]] const Aig& graph() const { return aig_; }
  [[nodiscard]] std::span<const SinkPair> open_sinks() const { return sinks_; }

  /// The earliest literal that is known to be equal.
  [[nodiscard]] Literal resolve(Literal literal) const {
    while (node_of(equals_[node_of(literal)]) != node_of(literal)) {
      literal = translate(equals_, literal);
    }
    return literal;
  }
  [[nodiscard]] std::array<Literal, 2> fanins(Node node) const {
    return {resolve(aig_.fanin0(node)), resolve(aig_.fanin1(node))};
  }

  /// Takes a proved fact. Readers of the later node read the earlier one from now on.
  void merge(Literal a, Literal b);
  /// The same, but the later gate stays as a lemma of the earlier node. A proof that was hard is
  /// often one step of an induction, whose next step is local only in the structure that it
  /// dropped.
  void merge_with_lemma(Literal a, Literal b);
  /// A node's lemmas form a list that ends with 0.
  [[nodiscard]] Node next_lemma(Node node) const { return lemmas_[node]; }

  /// Drops the sinks that are settled, and the logic that no other needs. Returns each new node's
  /// old literal.
  std::vector<Literal> compact();

 private:
  void add_design(const Aig& design);
  Literal add_lut(std::span<const Truth> words, std::span<const Literal> inputs);
  [[nodiscard]] std::vector<bool> find_needed_nodes() const;
  void finish(std::span<const Literal> nets, std::span<const Literal> outputs);

  Aig aig_;
  std::vector<MiterRole> roles_;
  std::vector<Literal> equals_;
  std::vector<Node> lemmas_;
  std::vector<SinkPair> sinks_;
};

}  // namespace dualmap
