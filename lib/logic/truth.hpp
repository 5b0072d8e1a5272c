// Functions of up to six variables as 64-bit truth tables. Variable 0 is the least significant
// address bit. A function of fewer variables repeats to fill all 64 bits.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

namespace dualmap {

using Truth = std::uint64_t;

/// Of Truth, or of a WideTruth. The templates in this file take either.
template <typename Table>
inline constexpr auto variables_of = static_cast<unsigned>(std::countr_zero(8 * sizeof(Table)));
inline constexpr unsigned truth_variables = variables_of<Truth>;
/// Of any architecture.
inline constexpr unsigned max_lut_size = 8;
inline constexpr Truth truth_one = ~Truth{0};
inline constexpr std::array<Truth, truth_variables> variable_truth = {
    0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0,
    0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};

template <typename Table>
constexpr Table variable_table(unsigned variable) {
  if constexpr (variables_of<Table> == truth_variables) {
    return variable_truth[variable];
  } else {
    return Table::variable(variable);
  }
}

constexpr std::span<const Truth, 1> words_of(const Truth& truth) {
  return std::span<const Truth, 1>(&truth, 1);
}
constexpr std::span<Truth, 1> words_of(Truth& truth) { return std::span<Truth, 1>(&truth, 1); }

template <typename Table>
constexpr bool value_at(const Table& truth, std::size_t row) {
  return (words_of(truth)[variables_of<Table> == truth_variables ? 0 : row / 64] >> row % 64 &
          1U) != 0;
}

constexpr Truth negate_if(Truth truth, bool negate) { return truth ^ (Truth{0} - Truth{negate}); }

constexpr Truth cofactor0(Truth truth, unsigned variable) {
  const Truth low = truth & ~variable_truth[variable];
  return low | low << (1U << variable);
}

constexpr Truth cofactor1(Truth truth, unsigned variable) {
  const Truth high = truth & variable_truth[variable];
  return high | high >> (1U << variable);
}

constexpr bool depends_on(Truth truth, unsigned variable) {
  return ((truth ^ truth >> (1U << variable)) & ~variable_truth[variable]) != 0;
}

/// One bit for each variable that the function reads.
template <typename Table>
constexpr unsigned support_mask(const Table& truth) {
  unsigned mask = 0;
  for (unsigned v = 0; v < variables_of<Table>; ++v) mask |= unsigned{depends_on(truth, v)} << v;
  return mask;
}

constexpr Truth flip_variable(Truth truth, unsigned variable) {
  const unsigned shift = 1U << variable;
  return (truth & variable_truth[variable]) >> shift | (truth & ~variable_truth[variable]) << shift;
}

/// Needs low <= high.
constexpr Truth swap_variables(Truth truth, unsigned low, unsigned high) {
  const unsigned shift = (1U << high) - (1U << low);
  const Truth moved = (truth ^ truth >> shift) & variable_truth[low] & ~variable_truth[high];
  return truth ^ moved ^ moved << shift;
}

/// Moves variables 0, 1, ... up to the set bits of `positions`, in order.
template <typename Table>
constexpr Table spread_variables(Table truth, unsigned positions) {
  for (auto v = static_cast<unsigned>(std::popcount(positions)); v-- > 0;) {
    const auto target = static_cast<unsigned>(31 - std::countl_zero(positions));
    truth = swap_variables(truth, v, target);
    positions ^= 1U << target;
  }
  return truth;
}

/// The inverse of spread_variables, for a function that reads only `positions`.
template <typename Table>
constexpr Table gather_variables(Table truth, unsigned positions) {
  for (unsigned v = 0; positions != 0; ++v, positions &= positions - 1) {
    truth = swap_variables(truth, v, static_cast<unsigned>(std::countr_zero(positions)));
  }
  return truth;
}

/// Applies a function of `size` variables to 64 patterns at once. With truth tables for inputs,
/// this is composition.
template <typename Table>
constexpr Table evaluate(Table truth, const std::array<Table, variables_of<Table>>& inputs,
                         unsigned size) {
  if (truth == 0 || truth == truth_one) return truth;
  unsigned top = size - 1;
  while (!depends_on(truth, top)) --top;
  return (evaluate(cofactor1(truth, top), inputs, top) & inputs[top]) |
         (evaluate(cofactor0(truth, top), inputs, top) & ~inputs[top]);
}

}  // namespace dualmap
