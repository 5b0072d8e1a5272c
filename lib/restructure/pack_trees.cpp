#include "restructure/pack_trees.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "logic/tree_packer.hpp"
#include "restructure/xag/rebuild.hpp"
#include "restructure/xag/xag_cuts.hpp"

namespace dualmap {
namespace {

constexpr std::size_t max_operands = 1024;

class TreeRebuilder {
 public:
  TreeRebuilder(Xag& xag, unsigned lut_size, bool vector_instructions)
      : xag_(xag),
        levels_(std::span(DelayModel::unit).first(lut_size + 1)),
        cuts_(xag, {std::min(lut_size, cut_width), 4, 0}, CutOrder::fewest_luts_deep,
              vector_instructions) {}

  Literal improve(Node root) {
    collect_operands(root);
    if (literals_.size() < 3) return no_literal;
    std::vector<TreeOperand> operands;
    operands.reserve(literals_.size());
    for (const Literal literal : literals_) operands.push_back(measure(node_of(literal)));
    const std::vector<PackedLut> luts = pack_tree(operands, PackingRule::by_level, levels_);
    const TreeOperand present = measure(root);
    if (std::pair(luts.back().arrival - 1, luts.back().width) >=
        std::pair(present.arrival, present.width))
      return no_literal;
    for (const PackedLut& lut : luts) {
      Literal result = literals_[lut.members[0]];
      for (unsigned i = 1; i < lut.members.size(); ++i)
        result = xag_.add({result, literals_[lut.members[i]], xag_.gate(root).kind});
      literals_.push_back(result);
    }
    return literals_.back();
  }

 private:
  /// By its earliest cut.
  TreeOperand measure(Node node) {
    if (!xag_.is_gate(node)) return {};
    const unsigned width = std::max(count_bits(cuts_.of(node).masks[0]), 1U);
    return {cuts_.arrival(node) - 1, width};
  }

  /// A shared subtree is copied only where it is as late as the root, and then only a few times.
  void collect_operands(Node root) {
    const GateKind kind = xag_.gate(root).kind;
    const Time root_level = measure(root).arrival + 1;
    int copies_left = 4;
    literals_.clear();
    for (pending_.assign({xag_.gate(root).a, xag_.gate(root).b}); !pending_.empty();) {
      const Literal literal = pending_.back();
      pending_.pop_back();
      const Node node = node_of(literal);
      const bool is_subtree = xag_.is_gate(node) && xag_.gate(node).kind == kind &&
                              !is_inverted(literal) &&
                              literals_.size() + pending_.size() < max_operands;
      if (is_subtree &&
          (xag_.refs(node) == 1 || (cuts_.arrival(node) + 1 >= root_level && copies_left-- > 0))) {
        pending_.insert(pending_.end(), {xag_.gate(node).a, xag_.gate(node).b});
      } else {
        literals_.push_back(literal);
      }
    }
  }

  Xag& xag_;
  std::span<const Time> levels_;
  XagCuts cuts_;
  std::vector<Literal> pending_;
  std::vector<Literal> literals_;  // The operands, and then the new LUTs.
};

}  // namespace

Version pack_trees(const SubjectGraph& graph, unsigned lut_size, bool vector_instructions) {
  Xag xag = make_xag_for(graph);
  TreeRebuilder pass(xag, lut_size, vector_instructions);
  return rebuild(graph, xag, [&](Node root, std::uint32_t) { return pass.improve(root); });
}

}  // namespace dualmap
