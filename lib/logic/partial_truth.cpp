#include "logic/partial_truth.hpp"

#include <cassert>
#include <numeric>
#include <span>
#include <utility>

namespace dualmap {
namespace {

/// Recurses once for each variable.
template <typename Table>
Table complete_in_order(Partial<Table> partial, std::span<const unsigned> order) {
  if (partial.on == 0) return 0;
  if (partial.off == 0) return truth_one;
  const unsigned top = order.front();
  const auto rest = order.subspan(1);
  const Partial<Table> low{cofactor0(partial.on, top), cofactor0(partial.off, top)};
  const Partial<Table> high{cofactor1(partial.on, top), cofactor1(partial.off, top)};
  const Partial<Table> same{low.on | high.on, low.off | high.off};
  if (same.is_consistent()) return complete_in_order(same, rest);
  const Partial<Table> opposite{low.on | high.off, low.off | high.on};
  const bool has_constant_half = low.on == 0 || low.off == 0 || high.on == 0 || high.off == 0;
  if (opposite.is_consistent() && !has_constant_half) {
    return complete_in_order(opposite, rest) ^ variable_table<Table>(top);
  }
  return (complete_in_order(low, rest) & ~variable_table<Table>(top)) |
         (complete_in_order(high, rest) & variable_table<Table>(top));
}

}  // namespace

template <typename Table>
Table complete(Partial<Table> partial, Random& random) {
  assert(partial.is_consistent());
  if ((partial.on | partial.off) == truth_one) return partial.on;
  std::array<unsigned, variables_of<Table>> order{};
  std::iota(order.begin(), order.end(), 0U);
  random.shuffle(order);
  return complete_in_order(partial, order);
}

template Truth complete(Partial<Truth>, Random&);
template LutTruth complete(Partial<LutTruth>, Random&);

}  // namespace dualmap
