#include "rewire/refill_trees.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "network/network_editor.hpp"
#include "rewire/tree_packer.hpp"
#include "timing/network_timing.hpp"
#include "timing/propagate.hpp"

namespace dualmap {
namespace {

/// LUTs that only one another read, and that together compute one wide gate.
struct Tree {
  WideGate gate;
  std::vector<Signal> luts{};  ///< The root first.
};

class TreeFinder {
 public:
  TreeFinder(const NetworkEditor& editor, unsigned lut_size)
      : editor_(editor), network_(editor.network()), lut_size_(lut_size) {}

  /// The earliest root first.
  [[nodiscard]] std::vector<Tree> find_all() const {
    std::vector<Tree> trees;
    std::vector<bool> is_in_tree(network_.num_signals());
    for (Signal root = network_.num_signals(); root-- > network_.first_lut_signal();) {
      std::optional<Tree> tree = is_in_tree[root] || network_.lut(root).is_buffer()
                                     ? std::nullopt
                                     : start_tree(network_.lut(root));
      if (!tree) continue;
      grow(*tree, root);
      for (const Signal lut : tree->luts) is_in_tree[lut] = true;
      if (could_improve(*tree)) trees.push_back(std::move(*tree));
    }
    std::ranges::reverse(trees);
    return trees;
  }

 private:
  [[nodiscard]] bool has_one_reader(Signal signal) const {
    return network_.is_lut(signal) && editor_.num_readers(signal) == 1 &&
           !editor_.drives_sink(signal);
  }

  /// Two LUTs are regrouped only if one could do.
  [[nodiscard]] bool could_improve(const Tree& tree) const {
    std::size_t pins = 0;
    for (const LutFunction& operand : tree.gate.operands) pins += operand.inputs.size();
    return tree.luts.size() > 2 || (tree.luts.size() == 2 && pins <= lut_size_);
  }

  /// If an input that nothing else reads is an operand by itself.
  [[nodiscard]] std::optional<Tree> start_tree(const Lut& root) const {
    for (unsigned pin = 0; pin < max_lut_size; ++pin) {
      if (!has_one_reader(root.inputs.ids[pin])) continue;
      const LutTruth low = cofactor0(root.truth, pin);
      const LutTruth high = cofactor1(root.truth, pin);
      if (low == ~high) return Tree{{Connective::parity, false}};
      if (low == 0 || high == 0) return Tree{{Connective::conjunction, false}};
      if (~low == 0 || ~high == 0) return Tree{{Connective::conjunction, true}};
    }
    return std::nullopt;
  }

  /// Such a LUT heads no tree of its own, and may fit beside other operands.
  [[nodiscard]] bool is_small_leaf(const Lut& lut) const {
    return lut.inputs.size() < lut_size_ &&
           std::ranges::none_of(lut.inputs, [&](Signal input) { return has_one_reader(input); });
  }

  void grow(Tree& tree, Signal root) const {
    std::vector<LutFunction> pending = {{{{root}}, negate_if(pin_truth[0], tree.gate.is_inverted)}};
    while (!pending.empty()) {
      const LutFunction operand = pending.back();
      pending.pop_back();
      const Signal signal = operand.inputs.ids[0];
      std::vector<LutTruth> parts;
      if (operand.is_wire() && (signal == root || has_one_reader(signal))) {
        const LutTruth truth = negate_if(network_.lut(signal).truth, value_at(operand.truth, 0));
        parts = split_operands(truth, tree.gate.connective);
      }
      if (parts.empty() || (parts.size() == 1 && !is_small_leaf(network_.lut(signal)))) {
        tree.gate.operands.push_back(operand);
        continue;
      }
      tree.luts.push_back(signal);
      for (const LutTruth part : parts)
        pending.push_back(make_function(part, network_.lut(signal).inputs));
    }
  }

  const NetworkEditor& editor_;
  const LutNetwork& network_;
  unsigned lut_size_;
};

class Regrouper {
 public:
  Regrouper(LutNetwork& network, const Target& target, unsigned lut_size)
      : editor_(network), network_(network), target_(target), lut_size_(lut_size) {}

  void run(const TimeScale& scale) && {
    const std::vector<Tree> trees = TreeFinder(editor_, lut_size_).find_all();
    if (trees.empty()) return;
    const auto delay_of = [&](Signal lut) { return target_.delays.alone(network_.lut(lut)); };
    arrivals_ = unpaired_arrivals(network_, scale);
    Signal timed = network_.first_lut_signal();
    for (const Tree& tree : trees) {
      // So that a tree sees what earlier ones have gained.
      const Signal end = tree.luts[0] + 1;
      propagate_arrivals(std::exchange(timed, end), end, arrivals_, [&](std::size_t index) {
        const auto lut = static_cast<Signal>(index);
        return TimedLut<Signal, Time>{lut, &network_.lut(lut).inputs.ids, delay_of(lut)};
      });
      if (const std::optional<Packing> packing = pack(tree)) try_packing(tree.luts[0], *packing);
    }
    std::move(editor_).finish();
  }

 private:
  /// The one with the fewest LUTs, if it is neither larger nor later than the tree, nor the same.
  [[nodiscard]] std::optional<Packing> pack(const Tree& tree) const {
    const Time arrival = arrivals_[tree.luts[0]];
    std::pair best_rank(tree.luts.size(), arrival);
    std::optional<Packing> best;
    for (const PackingRule rule : {PackingRule::huffman, PackingRule::by_level}) {
      std::optional<Packing> packing =
          pack_operands(tree.gate, rule, arrivals_, target_.delays, lut_size_);
      if (!packing || packing->arrival > arrival) continue;
      // A seat may have no room for a wider LUT.
      const Lut& root = network_.lut(tree.luts[0]);
      if (is_seated(root.role) && packing->luts.back().inputs.size() > root.inputs.size()) continue;
      const std::pair rank(packing->luts.size(), packing->arrival);
      if (rank >= best_rank) continue;
      best_rank = rank;
      best = std::move(packing);
    }
    return best;
  }

  /// It may cost more after all, by the pairs that it dissolves.
  void try_packing(Signal root, const Packing& packing) {
    const std::pair before(target_.costs.cost(editor_.count()), arrivals_[root]);
    for (std::size_t i = 0; i + 1 < packing.luts.size(); ++i) editor_.add_lut(packing.luts[i]);
    editor_.set_function(root, packing.luts.back());
    if (std::pair(target_.costs.cost(editor_.count()), packing.arrival) >= before) {
      return editor_.undo();
    }
    editor_.keep();
    arrivals_[root] = packing.arrival;
    arrivals_.resize(network_.num_signals());
  }

  NetworkEditor editor_;
  const LutNetwork& network_;
  const Target& target_;
  unsigned lut_size_;
  std::vector<Time> arrivals_;  // With no pair slowing any LUT.
};

}  // namespace

void refill_trees(LutNetwork& network, const Target& target, const TimeScale& scale,
                  unsigned lut_size) {
  Regrouper(network, target, lut_size).run(scale);
}

}  // namespace dualmap
