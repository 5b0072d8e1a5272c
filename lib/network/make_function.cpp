#include "network/make_function.hpp"

#include <algorithm>

namespace dualmap {
namespace {

template <unsigned width>
BasicFunction<width> drop_unused_inputs(const BasicFunction<width>& function) {
  const unsigned used = support_mask(function.truth);
  BasicFunction<width> result{.inputs = {}, .truth = gather_variables(function.truth, used)};
  unsigned size = 0;
  for (unsigned rest = used; rest != 0; rest &= rest - 1)
    result.inputs.ids[size++] = function.inputs.ids[lowest_bit(rest)];
  return result;
}

}  // namespace

template <unsigned width>
BasicFunction<width> make_function(const TruthOf<width>& truth,
                                   const std::array<Literal, std::size_t{width}>& inputs,
                                   unsigned size) {
  if constexpr (width > truth_variables) {
    if (size <= truth_variables) {
      const auto lower = Support{inputs}.resized<truth_variables>().ids;
      return make_function<truth_variables>(truth.words[0], lower, size).template resized<width>();
    }
  }
  BasicFunction<width> sorted{.inputs = {}, .truth = truth};
  auto& ids = sorted.inputs.ids;
  for (unsigned i = 0; i < size; ++i) {
    ids[i] = node_of(inputs[i]);
    if (is_inverted(inputs[i])) sorted.truth = flip_variable(sorted.truth, i);
    if (ids[i] == 0) sorted.truth = cofactor0(sorted.truth, i);
    for (unsigned j = i; j > 0 && ids[j - 1] > ids[j]; --j) {
      std::swap(ids[j - 1], ids[j]);
      sorted.truth = swap_variables(sorted.truth, j - 1, j);
    }
  }
  for (unsigned i = size; i-- > 1;) {
    if (ids[i] != ids[i - 1]) continue;
    const TruthOf<width>& twin = variable_tables<width>[i - 1];
    sorted.truth = (cofactor1(sorted.truth, i) & twin) | (cofactor0(sorted.truth, i) & ~twin);
  }
  return drop_unused_inputs(sorted);
}

LutFunction make_function(const LutTruth& truth, const Support& inputs) {
  std::array<Literal, max_lut_size> literals{};
  std::ranges::transform(inputs.ids, literals.begin(), [](Node id) { return literal_of(id); });
  return make_function(truth, literals, inputs.size());
}

template <unsigned width>
std::optional<BasicFunction<width>> absorb_input(const BasicFunction<width>& outer, Node input,
                                                 const BasicFunction<width>& inner,
                                                 unsigned max_size) {
  const unsigned size = outer.inputs.size();
  const unsigned inner_size = inner.inputs.size();
  if (size - 1 + inner_size - outer.inputs.count_shared(inner.inputs) > max_size) return {};

  BasicSupport<width> others;
  std::remove_copy(outer.inputs.begin(), outer.inputs.end(), others.ids.begin(), input);
  BasicFunction<width> result;
  auto& ids = result.inputs.ids;
  std::ranges::set_union(others, inner.inputs, ids.begin());
  const auto variable_for = [&](Node id) {
    return variable_tables<width>[static_cast<unsigned>(std::ranges::find(ids, id) - ids.begin())];
  };

  std::array<TruthOf<width>, width> pins{};
  std::ranges::transform(inner.inputs, pins.begin(), variable_for);
  const TruthOf<width> absorbed = evaluate(inner.truth, pins, inner_size);
  std::ranges::transform(outer.inputs, pins.begin(),
                         [&](Node id) { return id == input ? absorbed : variable_for(id); });
  result.truth = evaluate(outer.truth, pins, size);
  return drop_unused_inputs(result);
}

using Narrow = BasicFunction<truth_variables>;
template Narrow make_function<truth_variables>(const Truth&, const decltype(Narrow::inputs.ids)&,
                                               unsigned);
template LutFunction make_function(const LutTruth&, const decltype(Support::ids)&, unsigned);
template std::optional<Narrow> absorb_input(const Narrow&, Node, const Narrow&, unsigned);
template std::optional<LutFunction> absorb_input(const LutFunction&, Node, const LutFunction&,
                                                 unsigned);

}  // namespace dualmap
