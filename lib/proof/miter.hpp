// A design and a result over the same inputs, in one graph. The proof merges nodes as it shows them
// equal, and is complete when each sink has one literal on both sides.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "proof/logic_copy.hpp"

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
  /// Each is a SubjectGraph or a LutNetwork. They have the same sources and sinks, in order.
  template <typename Design, typename Result>
  Miter(const Design& design, const Result& result) {
    add_design(design);
    const std::vector<Literal> nets = copy_logic(result, aig_);
    std::vector<Literal> outputs = list_outputs(result);
    for (Literal& output : outputs) output = translate(nets, output);
    finish(nets, outputs);
  }
  Miter(const Aig& design, const LutNetwork& result) : Miter(as_graph(design), result) {}
  /// With no sinks, for questions about its nodes.
  explicit Miter(Aig aig);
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

  /// An earlier literal that is the AND of the same fanins, now that some have merged, or
  /// no_literal.
  [[nodiscard]] Literal find_twin(Node node) const;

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
  template <typename Design>
  void add_design(const Design& design) {
    aig_ = Aig(node_of(list_source_images(design).back()));
    const std::vector<Literal> images = copy_logic(design, aig_);
    roles_.assign(aig_.num_nodes(), MiterRole::design);
    for (const Literal output : list_outputs(design))
      sinks_.push_back({static_cast<std::uint32_t>(sinks_.size()), translate(images, output), 0});
  }
  [[nodiscard]] std::vector<bool> find_needed_nodes() const;
  void finish(std::span<const Literal> nets, std::span<const Literal> outputs);

  Aig aig_;
  std::vector<MiterRole> roles_;
  std::vector<Literal> equals_;
  std::vector<Node> lemmas_;
  std::vector<SinkPair> sinks_;
};

}  // namespace dualmap
