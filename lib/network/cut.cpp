#include "network/cut.hpp"

#include <algorithm>
#include <bit>

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

Cut drop_unused_leaves(const Cut& cut) {
  const unsigned used = support_mask(cut.truth);
  Cut result{.inputs = {}, .truth = gather_variables(cut.truth, used)};
  unsigned size = 0;
  for (unsigned rest = used; rest != 0; rest &= rest - 1) {
    result.inputs.ids[size++] = cut.inputs.ids[static_cast<unsigned>(std::countr_zero(rest))];
  }
  return result;
}

/// The function of `leaf` as a variable among `leaves`.
LutTruth variable_for(const Support& leaves, Node leaf) {
  return pin_truth[static_cast<std::size_t>(std::ranges::find(leaves.ids, leaf) -
                                            leaves.ids.begin())];
}

}  // namespace

Cut make_cut(LutTruth truth, const std::array<Literal, max_lut_size>& inputs, unsigned size) {
  Cut cut{.inputs = {}, .truth = truth};
  std::array<Node, max_lut_size>& ids = cut.inputs.ids;
  for (unsigned i = 0; i < size; ++i) {
    ids[i] = node_of(inputs[i]);
    if (is_inverted(inputs[i])) cut.truth = flip_variable(cut.truth, i);
    if (ids[i] == 0) cut.truth = cofactor0(cut.truth, i);
    for (unsigned j = i; j > 0 && ids[j - 1] > ids[j]; --j) {
      std::swap(ids[j - 1], ids[j]);
      cut.truth = swap_variables(cut.truth, j - 1, j);
    }
  }
  for (unsigned i = size; i-- > 1;) {
    if (ids[i] != ids[i - 1]) continue;
    cut.truth = (cofactor1(cut.truth, i) & pin_truth[i - 1]) |
                (cofactor0(cut.truth, i) & ~pin_truth[i - 1]);
  }
  return drop_unused_leaves(cut);
}

Cut make_cut(LutTruth truth, const Support& inputs) {
  std::array<Literal, max_lut_size> literals{};
  std::ranges::transform(inputs.ids, literals.begin(), [](Node id) { return literal_of(id); });
  return make_cut(truth, literals, inputs.size());
}

std::optional<Cut> absorb_leaf(const Cut& cut, Node leaf, const Cut& leaf_cut, unsigned max_size) {
  const unsigned size = cut.inputs.size();
  const unsigned inner_size = leaf_cut.inputs.size();
  if (size - 1 + inner_size - cut.inputs.count_shared(leaf_cut.inputs) > max_size) return {};

  Support others;
  std::remove_copy(cut.inputs.begin(), cut.inputs.end(), others.ids.begin(), leaf);
  Cut result;
  std::ranges::set_union(others, leaf_cut.inputs, result.inputs.ids.begin());

  std::array<LutTruth, max_lut_size> inputs{};
  for (unsigned i = 0; i < inner_size; ++i) {
    inputs[i] = variable_for(result.inputs, leaf_cut.inputs.ids[i]);
  }
  const LutTruth inner = evaluate(leaf_cut.truth, inputs, inner_size);
  for (unsigned i = 0; i < size; ++i) {
    inputs[i] = cut.inputs.ids[i] == leaf ? inner : variable_for(result.inputs, cut.inputs.ids[i]);
  }
  result.truth = evaluate(cut.truth, inputs, size);
  return drop_unused_leaves(result);
}

}  // namespace dualmap::inline DUALMAP_WIDTH
