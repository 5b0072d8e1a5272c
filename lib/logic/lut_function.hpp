// A LUT's function has room for the widest LUT of any architecture. Only the kernels in lib/map
// also use a narrow form, whose table is one word.
#pragma once

#include <array>
#include <type_traits>

#include "logic/support.hpp"
#include "logic/wide_truth.hpp"

namespace dualmap {

template <unsigned width>
using TruthOf = std::conditional_t<width <= truth_variables, Truth, WideTruth<width>>;

template <unsigned width>
inline constexpr auto variable_tables = [] {
  std::array<TruthOf<width>, width> tables{};
  for (unsigned pin = 0; pin < width; ++pin) tables[pin] = variable_table<TruthOf<width>>(pin);
  return tables;
}();
inline constexpr auto& pin_truth = variable_tables<max_lut_size>;

/// What a LUT computes, from the first cut to the written netlist. Pin i reads `inputs.ids[i]`, and
/// is variable i of the table, which depends on every pin.
template <unsigned width>
struct BasicFunction {
  BasicSupport<width> inputs;
  TruthOf<width> truth = 0;

  /// A constant, a buffer or an inverter. Inside the logic it needs no LUT.
  [[nodiscard]] bool is_wire() const { return inputs.ids[1] == 0; }
  /// Its first word is then the whole table, and several times quicker to work on.
  [[nodiscard]] bool is_narrow() const {
    return width <= truth_variables || inputs.ids[truth_variables % width] == 0;
  }
  bool operator==(const BasicFunction&) const = default;

  /// Needs room for all its inputs.
  template <unsigned other_width>
  [[nodiscard]] BasicFunction<other_width> resized() const {
    if constexpr (other_width == width) {
      return *this;
    } else {
      return {inputs.template resized<other_width>(), words_of(truth)[0]};
    }
  }
};
using LutFunction = BasicFunction<max_lut_size>;

/// For hash tables.
constexpr std::uint64_t digest_of(const LutTruth& truth) {
  return truth.words[0] + 3 * truth.words[1] + 5 * truth.words[2] + 8 * truth.words[3];
}

}  // namespace dualmap
