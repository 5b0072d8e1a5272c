#include "logic/partial_truth.hpp"

#include <cassert>
#include <span>
#include <utility>

namespace dualmap {
namespace {

/// Recurses once for each variable.
Truth complete_in_order(PartialTruth partial, std::span<const unsigned> order) {
  if (partial.on == 0) return 0;
  if (partial.off == 0) return truth_one;
  const unsigned top = order.front();
  const auto rest = order.subspan(1);
  const PartialTruth low{cofactor0(partial.on, top), cofactor0(partial.off, top)};
  const PartialTruth high{cofactor1(partial.on, top), cofactor1(partial.off, top)};
  const PartialTruth same{low.on | high.on, low.off | high.off};
  if (same.is_consistent()) return complete_in_order(same, rest);
  const PartialTruth opposite{low.on | high.off, low.off | high.on};
  const bool has_constant_half = low.on == 0 || low.off == 0 || high.on == 0 || high.off == 0;
  if (opposite.is_consistent() && !has_constant_half) {
    return complete_in_order(opposite, rest) ^ variable_truth[top];
  }
  return (complete_in_order(low, rest) & ~variable_truth[top]) |
         (complete_in_order(high, rest) & variable_truth[top]);
}

}  // namespace

Truth complete(PartialTruth partial, Random& random) {
  assert(partial.is_consistent());
  if ((partial.on | partial.off) == truth_one) return partial.on;
  std::array<unsigned, max_lut_size> order = {0, 1, 2, 3, 4, 5};
  random.shuffle(order);
  return complete_in_order(partial, order);
}

}  // namespace dualmap
