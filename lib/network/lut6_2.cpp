#include "network/lut6_2.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace dualmap {
namespace {

constexpr unsigned select_pin = 5;

/// The LUT's function over `pins`, which include its inputs.
Truth truth_over(const Lut& lut, const Support& pins) {
  unsigned positions = 0;
  for (unsigned pin = 0; pin < pins.size(); ++pin) {
    positions |= unsigned{lut.inputs.contains(pins.ids[pin])} << pin;
  }
  return spread_variables(lut.truth.words[0], positions);
}

}  // namespace

std::optional<Lut6Cell> fit_lut6_2(const Lut& o6, const Lut& o5) {
  const std::size_t distinct =
      o6.inputs.size() + o5.inputs.size() - o6.inputs.count_shared(o5.inputs);
  if (distinct > truth_variables) return std::nullopt;
  Support pins;
  std::ranges::set_union(o6.inputs, o5.inputs, pins.ids.begin());
  const Truth whole = truth_over(o6, pins);
  const Truth half = truth_over(o5, pins);
  Lut6Cell cell{.pins = pins.resized<truth_variables>().ids};
  if (distinct < truth_variables) {
    cell.pins[select_pin] = 1;
    cell.init = (whole & variable_truth[select_pin]) | (half & ~variable_truth[select_pin]);
    return cell;
  }
  if (o6.inputs.size() < truth_variables) return std::nullopt;
  for (unsigned pin = 0; pin < truth_variables; ++pin) {
    if (cofactor0(whole, pin) != half) continue;
    std::swap(cell.pins[pin], cell.pins[select_pin]);
    cell.init = swap_variables(whole, pin, select_pin);
    return cell;
  }
  return std::nullopt;
}

}  // namespace dualmap
