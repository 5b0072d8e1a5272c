#include "restructure/flatten.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "logic/isop.hpp"
#include "restructure/xag/rebuild.hpp"
#include "restructure/xag/xag_cuts.hpp"

namespace dualmap {
namespace {

struct Factor {
  std::uint32_t level = 0;
  Literal literal = literal_true;
  unsigned gates = 0;

  [[nodiscard]] Factor inverted() const { return {level, invert(literal), gates}; }
  [[nodiscard]] bool beats(const Factor& other) const {
    return std::pair(level, gates) < std::pair(other.level, other.gates);
  }
};

class Flattener {
 public:
  Flattener(Xag& xag, const FlattenParams& params, bool vector_instructions)
      : xag_(xag),
        params_(params),
        cuts_(xag, {truth_variables, params.cuts, 2}, CutOrder::lowest_leaves,
              vector_instructions) {}

  Literal improve(Node root, std::uint32_t latest_level) {
    if (100 * std::uint64_t{xag_.level(root)} <= params_.critical_percent * latest_level)
      return no_literal;
    Factor best{.level = xag_.level(root)};
    std::optional<std::pair<Cut, Form>> choice;
    const CutSetView set = cuts_.of(root);
    for (unsigned i = 0; i < set.num_cuts; ++i) {
      const Cut cut = set.cut(i);
      if (cut.inputs.size() < 3) continue;
      for (const Form form : {&Flattener::late_leaf_on_top, &Flattener::better_sum}) {
        const std::optional<Factor> found = (this->*form)(cut, false);
        if (!found || !found->beats(best)) continue;
        best = *found;
        choice = {cut, form};
      }
    }
    if (!choice) return no_literal;
    return (this->*choice->second)(choice->first, true).value_or(Factor{0, no_literal}).literal;
  }

 private:
  /// A way to compute a cut's function, if that is not too large. Only measures, unless `build`.
  using Form = std::optional<Factor> (Flattener::*)(const Cut& cut, bool build);

  /// The latest leaf chooses between two functions of the others. It then has one way to the root,
  /// so a later cut can join such stages, as a carry tree does. A sum would read it in many terms.
  std::optional<Factor> late_leaf_on_top(const Cut& cut, bool build) {
    const auto latest =
        std::ranges::max_element(cut.inputs, {}, [&](Node leaf) { return xag_.level(leaf); });
    const auto pin = static_cast<unsigned>(latest - cut.inputs.begin());
    const Truth if_low = cofactor0(cut.truth, pin);
    const Truth if_high = cofactor1(cut.truth, pin);
    if (if_low == 0 || if_low == truth_one || if_high == 0 || if_high == truth_one) return {};
    const Factor leaf{xag_.level(*latest), literal_of(*latest)};
    const std::optional<Factor> low = better_sum({cut.inputs, if_low}, build);
    if (!low) return {};
    if (if_high == ~if_low) return join(leaf, *low, GateKind::xor_gate, build);
    const std::optional<Factor> high = better_sum({cut.inputs, if_high}, build);
    if (!high) return {};
    // A case that implies the other needs no condition.
    const auto term = [&](const Factor& condition, const Factor& value, bool needs_condition) {
      return needs_condition ? join(condition, value, GateKind::and_gate, build) : value;
    };
    const Factor first = term(leaf.inverted(), *low, (if_low & ~if_high) != 0);
    const Factor second = term(leaf, *high, (if_high & ~if_low) != 0);
    return join(first.inverted(), second.inverted(), GateKind::and_gate, build).inverted();
  }

  /// From the cover of the function or of its inverse.
  std::optional<Factor> better_sum(const Cut& cut, bool build) {
    std::optional<Factor> best;
    bool best_is_inverted = false;
    for (const bool inverted : {false, true}) {
      if (terms_of(negate_if(cut.truth, inverted)).size() > params_.terms) continue;
      const Factor sum = sum_of_products(cut, inverted, false);
      if (best && !sum.beats(*best)) continue;
      best = sum;
      best_is_inverted = inverted;
    }
    return best && build ? sum_of_products(cut, best_is_inverted, true) : best;
  }

  Factor join(const Factor& a, const Factor& b, GateKind kind, bool build) {
    return {std::max(a.level, b.level) + 1,
            build ? xag_.add({a.literal, b.literal, kind}) : literal_true, a.gates + b.gates + 1};
  }

  const std::vector<ProductTerm>& terms_of(Truth truth) {
    const auto [entry, is_new] = covers_.try_emplace(truth);
    if (is_new) entry->second = irredundant_sop(truth);
    return entry->second;
  }

  Factor sum_of_products(const Cut& cut, bool inverted, bool build) {
    products_.clear();
    for (const ProductTerm& term : terms_of(negate_if(cut.truth, inverted))) {
      factors_.clear();
      for (unsigned rest = term.positive | term.negative; rest != 0; rest &= rest - 1) {
        const Node leaf = cut.inputs.ids[lowest_bit(rest)];
        factors_.push_back(
            {xag_.level(leaf), literal_of(leaf, (term.negative & rest & -rest) != 0)});
      }
      Factor& product = products_.emplace_back(conjoin(factors_, build));
      product.literal = invert(product.literal);
    }
    Factor sum = conjoin(products_, build);
    sum.literal = invert_if(sum.literal, !inverted);
    return sum;
  }

  /// The earliest two first.
  Factor conjoin(std::vector<Factor>& operands, bool build) {
    while (operands.size() > 1) {
      std::ranges::sort(operands, std::greater{}, [](const Factor& operand) {
        return std::pair(operand.level, operand.literal);
      });
      const Factor a = operands.back();
      operands.pop_back();
      operands.back() = join(a, operands.back(), GateKind::and_gate, build);
    }
    return operands.front();
  }

  Xag& xag_;
  FlattenParams params_;
  XagCuts cuts_;
  std::unordered_map<Truth, std::vector<ProductTerm>> covers_;
  std::vector<Factor> factors_;
  std::vector<Factor> products_;
};

}  // namespace

Version flatten(const SubjectGraph& graph, const FlattenParams& params, bool vector_instructions) {
  Xag xag = make_xag_for(graph);
  Flattener pass(xag, params, vector_instructions);
  return rebuild(graph, xag,
                 [&](Node root, std::uint32_t latest) { return pass.improve(root, latest); });
}

}  // namespace dualmap
