#include "rewire/refill_trees.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "logic/operands.hpp"
#include "logic/tree_packer.hpp"
#include "network/make_function.hpp"
#include "network/network_editor.hpp"
#include "network/sort_network.hpp"
#include "timing/network_timing.hpp"
#include "timing/propagate.hpp"

namespace dualmap {
namespace {

/// LUTs that only one another read, and that together compute one wide gate.
struct Tree {
  Connective connective = Connective::conjunction;
  bool is_inverted = false;
  std::vector<LutFunction> operands{};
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
    return network_.is_lut(signal) && editor_[signal].refs == 1 && !editor_[signal].drives_sink;
  }

  /// Two LUTs are refilled only if one could do.
  [[nodiscard]] bool could_improve(const Tree& tree) const {
    std::size_t pins = 0;
    for (const LutFunction& operand : tree.operands) pins += operand.inputs.size();
    return tree.luts.size() > 2 || (tree.luts.size() == 2 && pins <= lut_size_);
  }

  /// If an input that nothing else reads is an operand by itself.
  [[nodiscard]] std::optional<Tree> start_tree(const Lut& root) const {
    for (unsigned pin = 0; pin < max_lut_size; ++pin) {
      if (!has_one_reader(root.inputs.ids[pin])) continue;
      const LutTruth low = cofactor0(root.truth, pin);
      const LutTruth high = cofactor1(root.truth, pin);
      if (low == ~high) return Tree{Connective::parity, false};
      if (low == 0 || high == 0) return Tree{Connective::conjunction, false};
      if (~low == 0 || ~high == 0) return Tree{Connective::conjunction, true};
    }
    return std::nullopt;
  }

  /// Such a LUT heads no tree of its own, and may fit beside other operands.
  [[nodiscard]] bool is_small_leaf(const Lut& lut) const {
    return lut.inputs.size() < lut_size_ &&
           std::ranges::none_of(lut.inputs, [&](Signal input) { return has_one_reader(input); });
  }

  void grow(Tree& tree, Signal root) const {
    std::vector<LutFunction> pending = {{{{root}}, negate_if(pin_truth[0], tree.is_inverted)}};
    while (!pending.empty()) {
      const LutFunction operand = pending.back();
      pending.pop_back();
      const Signal signal = operand.inputs.ids[0];
      std::vector<LutTruth> parts;
      if (operand.is_wire() && (signal == root || has_one_reader(signal))) {
        const LutTruth truth = negate_if(network_.lut(signal).truth, value_at(operand.truth, 0));
        parts = split_operands(truth, tree.connective);
      }
      if (parts.empty() || (parts.size() == 1 && !is_small_leaf(network_.lut(signal)))) {
        tree.operands.push_back(operand);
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

class Refiller {
 public:
  Refiller(LutNetwork network, const Target& target, unsigned lut_size)
      : editor_(std::move(network)),
        network_(editor_.network()),
        target_(target),
        lut_size_(lut_size) {}

  LutNetwork run(const TimeScale& scale) && {
    const std::vector<Tree> trees = TreeFinder(editor_, lut_size_).find_all();
    if (trees.empty()) return std::move(editor_).release();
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
      try_packing(tree, pack(tree));
    }
    if (!has_changed_) return std::move(editor_).release();
    // Moves as few LUTs as it can.
    std::vector<Signal> live;
    for (Signal lut = network_.first_lut_signal(); lut < network_.num_signals(); ++lut) {
      if (editor_[lut].is_live) live.push_back(lut);
    }
    return sort_network(std::move(editor_).release(), live);
  }

 private:
  /// The one with the fewest LUTs, if it is neither larger nor later than the tree, nor the same.
  [[nodiscard]] std::vector<PackedLut> pack(const Tree& tree) const {
    std::vector<TreeOperand> operands;
    operands.reserve(tree.operands.size());
    for (const LutFunction& operand : tree.operands)
      operands.push_back({latest_input(operand.inputs.ids, arrivals_), operand.inputs.size()});
    const Lut& root = network_.lut(tree.luts[0]);
    const Time arrival = arrivals_[tree.luts[0]];
    std::pair best_rank(tree.luts.size(), arrival);
    std::vector<PackedLut> best;
    for (const PackingRule rule : {PackingRule::huffman, PackingRule::by_level}) {
      std::vector<PackedLut> luts =
          pack_tree(operands, rule, std::span(target_.delays.single).first(lut_size_ + 1));
      const std::pair rank(luts.size(), luts.back().arrival);
      // A seat may have no room for a wider LUT.
      const bool is_too_wide = is_seated(root.role) && luts.back().width > root.inputs.size();
      if (rank.second > arrival || rank >= best_rank || is_too_wide) continue;
      best_rank = rank;
      best = std::move(luts);
    }
    return best;
  }

  /// Nothing if operands cancel, which could leave a LUT without a reader.
  static std::optional<LutFunction> combine(const PackedLut& lut, Connective connective,
                                            const std::vector<LutFunction>& operands) {
    const bool is_parity = connective == Connective::parity;
    std::array<Literal, max_lut_size> pins{};
    unsigned size = 0;
    LutTruth truth = is_parity ? 0 : truth_one;
    for (const std::uint32_t member : lut.members) {
      const auto& [inputs, table] = operands[member];
      const LutTruth own = spread_variables(table, ((1U << inputs.size()) - 1) << size);
      truth = is_parity ? truth ^ own : truth & own;
      for (const Signal input : inputs) pins[size++] = literal_of(input);
    }
    const LutFunction result = make_function(truth, pins, size);
    const auto is_kept = [&](Literal pin) {
      return pin == 0 || result.inputs.contains(node_of(pin));
    };
    if (result.is_wire() || !std::ranges::all_of(pins, is_kept)) return {};
    return result;
  }

  /// It may cost more after all, by the pairs that it dissolves.
  void try_packing(const Tree& tree, const std::vector<PackedLut>& luts) {
    if (luts.empty()) return;
    has_changed_ = true;  // Even undoing leaves dead places.
    const Signal root = tree.luts[0];
    const std::pair before(target_.costs.cost(editor_.count()), arrivals_[root]);
    std::vector<LutFunction> operands = tree.operands;
    for (const PackedLut& lut : luts) {
      const std::optional<LutFunction> function = combine(lut, tree.connective, operands);
      if (!function) return editor_.undo();
      if (&lut != &luts.back()) {
        operands.push_back({{{editor_.add_lut(*function)}}, pin_truth[0]});
        arrivals_.push_back(lut.arrival);
        continue;
      }
      editor_.unpair(root);
      editor_.set_function(root, {function->inputs, negate_if(function->truth, tree.is_inverted)});
    }
    if (std::pair(target_.costs.cost(editor_.count()), luts.back().arrival) >= before)
      return editor_.undo();
    editor_.keep();
    arrivals_[root] = luts.back().arrival;
  }

  NetworkEditor editor_;
  const LutNetwork& network_;
  const Target& target_;
  unsigned lut_size_;
  std::vector<Time> arrivals_;  // With no pair slowing any LUT.
  bool has_changed_ = false;
};

}  // namespace

void refill_trees(LutNetwork& network, const Target& target, const TimeScale& scale,
                  unsigned lut_size) {
  network = Refiller(std::move(network), target, lut_size).run(scale);
}

}  // namespace dualmap
