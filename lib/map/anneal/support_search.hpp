// Finds the sets of a window's nodes that decide its root.
//
// Two input patterns on which the root differs are a conflict, and a support must hold a node that
// differs on them too. So the search lists the sets that hit every known conflict, which is quick,
// and tests only those on all patterns. A test that fails yields a new conflict.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "logic/wide_truth.hpp"
#include "map/anneal/lut_window.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

struct SupportGoal {
  LutWindow::Mask allowed = 0;
  LutWindow::Mask present = 0;  ///< The root's leaves.
  unsigned max_size = cut_width;
  unsigned max_new = 1;  ///< Nodes other than the present ones.
  unsigned max_steps = 0;
};

struct FoundSupport {
  LutWindow::Mask nodes;
  CutTruth truth;  ///< Over the nodes, in the window's order.
};

/// For windows of at most `variables` inputs. No recursion is deeper than a LUT has inputs.
template <unsigned variables>
class SupportSearch {
 public:
  /// Appends to `found`.
  SupportSearch(const Cover& cover, const LutWindow& window, Node root, const SupportGoal& goal,
                std::vector<FoundSupport>& found)
      : window_(window), goal_(goal), found_(found), steps_left_(goal.max_steps) {
    const std::vector<Node>& nodes = window.nodes();
    for (unsigned i = 0; i < nodes.size(); ++i) {
      values_[i] = i < window.num_inputs() ? Values::variable(i) : simulate(cover.cuts[nodes[i]]);
    }
    root_ = simulate(cover.cuts[root]);
  }

  void run() { extend(0, goal_.allowed, goal_.max_size, goal_.max_new); }

 private:
  using Mask = LutWindow::Mask;
  using Values = WideTruth<variables>;
  static constexpr unsigned max_conflicts = 96;
  /// What a test on all patterns costs, against a step of the search.
  static constexpr unsigned steps_per_test = 4;

  [[nodiscard]] Values simulate(const Cut& cut) const {
    return simulate(cut.truth, cut.inputs, cut_width);
  }

  [[nodiscard]] Values simulate(CutTruth truth, const Leaves& leaves, unsigned size) const {
    if (truth == 0 || truth == truth_one) return Values{}.negated_if(truth != 0);
    unsigned top = size - 1;
    while (!depends_on(truth, top)) --top;
    const Values& select = values_[window_.place_of(leaves.ids[top])];
    const CutTruth low = cofactor0(truth, top);
    const CutTruth high = cofactor1(truth, top);
    if (low == ~high && (low == 0 || high == 0)) return select.negated_if(high == 0);
    const Values if_low = simulate(low, leaves, top);
    if (low == ~high) return if_low ^ select;
    const Values if_high = simulate(high, leaves, top);
    return Values::generate([&](std::size_t i) {
      return if_low.words[i] ^ ((if_low.words[i] ^ if_high.words[i]) & select.words[i]);
    });
  }

  /// Lists the supports made of `chosen` and up to `room` of `open`.
  void extend(Mask chosen, Mask open, unsigned room, unsigned new_room) {
    if (steps_left_ == 0) return;
    --steps_left_;
    if (new_room == 0) open &= goal_.present;
    std::optional<Mask> next = candidates(chosen, open, room);
    if (!next) {
      if (test(chosen)) return;
      next = candidates(chosen, open, room);
    }
    for (Mask rest = room == 0 ? 0 : next.value_or(0); rest != 0; rest &= open) {
      const Mask first = (rest & goal_.present) != 0 ? rest & goal_.present : rest;
      const Mask node = first & -first;
      open ^= node;
      extend(chosen | node, open, room - 1, new_room - unsigned{(node & goal_.present) == 0});
    }
  }

  /// Nodes of which a support must take one; nothing if `chosen` hits every conflict.
  [[nodiscard]] std::optional<Mask> candidates(Mask chosen, Mask open, unsigned room) const {
    Mask narrowest = 0;
    Mask common = open;
    Mask claimed = 0;
    unsigned least = LutWindow::capacity + 1;
    unsigned needed = 0;
    for (unsigned i = 0; i < std::min(num_conflicts_, max_conflicts); ++i) {
      if ((conflicts_[i] & chosen) != 0) continue;
      const Mask hitters = conflicts_[i] & open;
      if ((hitters & claimed) == 0) {
        // Conflicts with no node in common need a node each.
        if (hitters == 0 || ++needed > room) return 0;
        claimed |= hitters;
      }
      common &= hitters;
      const unsigned count = count_bits(hitters);
      narrowest = count < least ? hitters : narrowest;
      least = std::min(least, count);
    }
    if (needed == 0) return {};
    return room == 1 ? common : narrowest;
  }

  /// Records either the support or a conflict that it misses.
  bool test(Mask chosen) {
    const auto is_within = [&](const FoundSupport& other) { return (other.nodes & ~chosen) == 0; };
    if (std::ranges::any_of(found_, is_within)) return true;
    steps_left_ -= std::min(steps_left_, steps_per_test);
    const std::optional<CutTruth> truth = express(~Values{}, chosen, 0);
    if (!truth) return false;
    std::erase_if(found_, [&](const FoundSupport& other) { return (chosen & ~other.nodes) == 0; });
    found_.push_back({chosen, *truth});
    return true;
  }

  /// The root on the patterns in `care`, as a function of `nodes`, numbered from `variable` on.
  std::optional<CutTruth> express(const Values& care, Mask nodes, unsigned variable) {
    Truth any_on = 0;
    Truth any_off = 0;
    for (std::size_t i = 0; i < Values::num_words; ++i) {
      any_on |= care.words[i] & root_.words[i];
      any_off |= care.words[i] & ~root_.words[i];
    }
    if (any_on == 0 || any_off == 0) return negate_if(0, any_on != 0);
    if (nodes == 0) {
      add_conflict(care);
      return {};
    }
    const Values where_high = care & values_[lowest_bit(nodes)];
    const std::optional<CutTruth> high = express(where_high, nodes & (nodes - 1), variable + 1);
    if (!high) return {};
    const std::optional<CutTruth> low =
        express(care ^ where_high, nodes & (nodes - 1), variable + 1);
    if (!low) return {};
    return (*high & leaf_truth[variable]) | (*low & ~leaf_truth[variable]);
  }

  /// Takes two patterns of `care` that are close, since few nodes tell those apart.
  void add_conflict(const Values& care) {
    unsigned on = first_pattern(care & root_);
    unsigned off = first_pattern(care & ~root_);
    for (unsigned rest = on ^ off; rest != 0; rest &= rest - 1) {
      const unsigned between = on ^ (rest & -rest);
      if (value_at(care, between)) (value_at(root_, between) ? on : off) = between;
    }
    Mask differing = 0;
    for (std::size_t i = window_.nodes().size(); i-- > 0;) {
      differing = 2 * differing + Mask{value_at(values_[i], on) != value_at(values_[i], off)};
    }
    conflicts_[num_conflicts_++ % max_conflicts] = differing;
  }

  static unsigned first_pattern(const Values& values) {
    unsigned word = 0;
    while (values.words[word] == 0) ++word;
    return 64 * word + lowest_bit(values.words[word]);
  }

  const LutWindow& window_;
  SupportGoal goal_;
  std::vector<FoundSupport>& found_;
  unsigned steps_left_;
  std::array<Values, LutWindow::capacity> values_;
  Values root_;
  std::array<Mask, max_conflicts> conflicts_;
  unsigned num_conflicts_ = 0;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
