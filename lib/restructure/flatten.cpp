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
    std::pair best_rank(xag_.level(root), 0U);
    std::optional<std::pair<Cut, bool>> best;
    const CutSetView set = cuts_.of(root);
    for (unsigned i = 0; i < set.num_cuts; ++i) {
      const Cut cut = set.cut(i);
      if (cut.inputs.size() < 3) continue;
      for (const bool inverted : {false, true}) {
        if (terms_of(negate_if(cut.truth, inverted)).size() > params_.terms) continue;
        const Factor sum = sum_of_products(cut, inverted, false);
        if (std::pair(sum.level, sum.gates) >= best_rank) continue;
        best_rank = {sum.level, sum.gates};
        best = {cut, inverted};
      }
    }
    return best ? sum_of_products(best->first, best->second, true).literal : no_literal;
  }

 private:
  const std::vector<ProductTerm>& terms_of(Truth truth) {
    const auto [entry, is_new] = covers_.try_emplace(truth);
    if (is_new) entry->second = irredundant_sop(truth);
    return entry->second;
  }

  /// The cut's function, from the cover of itself or of its inverse. Only measures, unless `build`.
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
      Factor& b = operands.back();
      b = {b.level + 1, build ? xag_.add({a.literal, b.literal}) : literal_true,
           a.gates + b.gates + 1};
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
