// Bin packing level by level, as in Francis, Rose and Vranesic's Chortle-d.
#include "restructure/pack_trees.hpp"

#include <algorithm>
#include <tuple>
#include <vector>

#include "restructure/xag/rebuild.hpp"
#include "restructure/xag/xag_cuts.hpp"

namespace dualmap {
namespace {

constexpr std::size_t max_operands = 1024;
/// Bins that may still take an operand; the bound keeps packing linear.
constexpr std::size_t open_bins = 16;

/// It fits a LUT of this level with `width` inputs, or any later one with one input.
struct Operand {
  Time level = 1;
  unsigned width = 1;
  Literal literal = 0;
};

class TreePacker {
 public:
  TreePacker(Xag& xag, unsigned lut_size, bool vector_instructions)
      : xag_(xag),
        lut_size_(lut_size),
        cuts_(xag, {std::min(lut_size, cut_width), 4, 0}, CutOrder::fewest_luts_deep,
              vector_instructions) {}

  Literal improve(Node root) {
    collect_operands(root);
    if (operands_.size() < 3) return no_literal;
    const GateKind kind = xag_.gate(root).kind;
    const Operand present = measure(literal_of(root));
    const Operand packed = pack(operands_, kind, false);
    if (std::tie(packed.level, packed.width) >= std::tie(present.level, present.width))
      return no_literal;
    return pack(operands_, kind, true).literal;
  }

 private:
  Operand measure(Literal literal) {
    const Node node = node_of(literal);
    if (!xag_.is_gate(node)) return {1, 1, literal};
    const unsigned width = count_bits(cuts_.of(node).masks[0]);
    return {cuts_.arrival(node), width, literal};
  }

  /// A shared subtree is copied only where it is as late as the root, and then only a few times.
  void collect_operands(Node root) {
    const GateKind kind = xag_.gate(root).kind;
    const Time root_level = measure(literal_of(root)).level;
    int copies_left = 4;
    operands_.clear();
    for (pending_.assign({xag_.gate(root).a, xag_.gate(root).b}); !pending_.empty();) {
      const Literal literal = pending_.back();
      pending_.pop_back();
      const Node node = node_of(literal);
      const bool is_subtree = xag_.is_gate(node) && xag_.gate(node).kind == kind &&
                              !is_inverted(literal) &&
                              operands_.size() + pending_.size() < max_operands;
      if (is_subtree &&
          (xag_.refs(node) == 1 || (cuts_.arrival(node) + 1 >= root_level && copies_left-- > 0))) {
        pending_.insert(pending_.end(), {xag_.gate(node).a, xag_.gate(node).b});
      } else {
        operands_.push_back(measure(literal));
      }
    }
    std::ranges::stable_sort(operands_, {}, [](const Operand& operand) {
      return std::pair(operand.level, ~operand.width);
    });
  }

  /// First fit, widest first. Only measures, unless `build`.
  Operand pack(std::span<const Operand> operands, GateKind kind, bool build) {
    bins_.clear();
    for (Time level = operands.front().level; !operands.empty() || bins_.size() > 1; ++level) {
      if (bins_.size() <= 1) level = operands.front().level;
      std::swap(bins_, carried_);
      bins_.clear();
      const auto place = [&](Literal literal, unsigned width) {
        const auto open =
            bins_.end() - static_cast<std::ptrdiff_t>(std::min(bins_.size(), open_bins));
        const auto bin = std::find_if(open, bins_.end(), [&](const Operand& other) {
          return other.width + width <= lut_size_;
        });
        if (bin == bins_.end()) {
          bins_.push_back({level, width, literal});
          return;
        }
        bin->width += width;
        if (build) bin->literal = xag_.add({bin->literal, literal, kind});
      };
      for (; !operands.empty() && operands.front().level == level; operands = operands.subspan(1)) {
        place(operands.front().literal, operands.front().width);
      }
      for (const Operand& operand : carried_) place(operand.literal, 1);
    }
    return bins_.front();
  }

  Xag& xag_;
  unsigned lut_size_;
  XagCuts cuts_;
  std::vector<Literal> pending_;
  std::vector<Operand> operands_;
  std::vector<Operand> bins_;
  std::vector<Operand> carried_;
};

}  // namespace

Restructured pack_trees(const SubjectGraph& graph, unsigned lut_size, bool vector_instructions) {
  Xag xag = make_xag_for(graph);
  TreePacker pass(xag, lut_size, vector_instructions);
  return rebuild(graph, xag, [&](Node root, std::uint32_t) { return pass.improve(root); });
}

}  // namespace dualmap
