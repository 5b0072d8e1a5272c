// Functions of more than six variables, with the operations of truth.hpp. The first six variables
// address the bits of a word, and the others the words.
#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <stdexcept>

#include "base/bits.hpp"
#include "logic/truth.hpp"

namespace dualmap {

// NOLINTBEGIN(cppcoreguidelines-pro-type-member-init): scratch arrays of these stay unwritten.
template <unsigned variables>
struct WideTruth {
  static constexpr std::size_t num_words = std::size_t{1} << (variables - truth_variables);
  std::array<Truth, num_words> words;

  WideTruth() = default;
  /// The same function. No other number converts, so that a mask such as 1U cannot pass for one.
  constexpr WideTruth(std::same_as<Truth> auto truth) { words.fill(truth); }
  consteval WideTruth(std::same_as<int> auto zero) : words{} {
    if (zero != 0) throw std::logic_error("only 0 is a table");
  }

  static constexpr WideTruth variable(unsigned index) {
    return generate([&](std::size_t i) {
      return index < truth_variables ? variable_truth[index]
                                     : negate_if(0, (i & word_bit(index)) != 0);
    });
  }

  /// The bit of a word's index that holds one of the upper variables.
  static constexpr std::size_t word_bit(unsigned index) {
    return std::size_t{1} << (index - truth_variables) & (num_words - 1);
  }

  template <typename Word>
  static constexpr WideTruth generate(Word word) {
    WideTruth result;
    for (std::size_t i = 0; i < num_words; ++i) result.words[i] = word(i);
    return result;
  }

  friend constexpr WideTruth operator&(const WideTruth& a, const WideTruth& b) {
    return generate([&](std::size_t i) { return a.words[i] & b.words[i]; });
  }
  friend constexpr WideTruth operator|(const WideTruth& a, const WideTruth& b) {
    return generate([&](std::size_t i) { return a.words[i] | b.words[i]; });
  }
  friend constexpr WideTruth operator^(const WideTruth& a, const WideTruth& b) {
    return generate([&](std::size_t i) { return a.words[i] ^ b.words[i]; });
  }
  friend constexpr bool operator==(const WideTruth& a, const WideTruth& b) {
    return (a ^ b).is_zero();
  }
  constexpr WideTruth& operator&=(const WideTruth& other) { return *this = *this & other; }
  constexpr WideTruth& operator|=(const WideTruth& other) { return *this = *this | other; }
  constexpr WideTruth& operator^=(const WideTruth& other) { return *this = *this ^ other; }
  [[nodiscard]] constexpr WideTruth negated_if(bool negate) const {
    return generate([&](std::size_t i) { return negate_if(words[i], negate); });
  }
  constexpr WideTruth operator~() const { return negated_if(true); }

  [[nodiscard]] constexpr bool is_zero() const {
    Truth any = 0;
    for (const Truth word : words) any |= word;
    return any == 0;
  }
  [[nodiscard]] unsigned count() const {
    unsigned sum = 0;
    for (const Truth word : words) sum += count_bits(word);
    return sum;
  }
};
// NOLINTEND(cppcoreguidelines-pro-type-member-init)

/// Holds the function of any LUT.
using LutTruth = WideTruth<max_lut_size>;

template <unsigned n>
constexpr auto words_of(const WideTruth<n>& truth) {
  return std::span(truth.words);
}
template <unsigned n>
constexpr auto words_of(WideTruth<n>& truth) {
  return std::span(truth.words);
}

template <unsigned n>
unsigned count_bits(const WideTruth<n>& truth) {
  return truth.count();
}

template <unsigned n>
constexpr WideTruth<n> negate_if(const WideTruth<n>& truth, bool negate) {
  return truth.negated_if(negate);
}

template <unsigned n>
constexpr WideTruth<n> cofactor0(const WideTruth<n>& truth, unsigned variable) {
  if (variable < truth_variables)
    return truth.generate([&](std::size_t i) { return cofactor0(truth.words[i], variable); });
  return truth.generate([&](std::size_t i) { return truth.words[i & ~truth.word_bit(variable)]; });
}

template <unsigned n>
constexpr WideTruth<n> cofactor1(const WideTruth<n>& truth, unsigned variable) {
  if (variable < truth_variables)
    return truth.generate([&](std::size_t i) { return cofactor1(truth.words[i], variable); });
  return truth.generate([&](std::size_t i) { return truth.words[i | truth.word_bit(variable)]; });
}

template <unsigned n>
constexpr WideTruth<n> flip_variable(const WideTruth<n>& truth, unsigned variable) {
  if (variable < truth_variables)
    return truth.generate([&](std::size_t i) { return flip_variable(truth.words[i], variable); });
  return truth.generate([&](std::size_t i) { return truth.words[i ^ truth.word_bit(variable)]; });
}

template <unsigned n>
constexpr bool depends_on(const WideTruth<n>& truth, unsigned variable) {
  return flip_variable(truth, variable) != truth;
}

template <unsigned n>
constexpr WideTruth<n> swap_variables(const WideTruth<n>& truth, unsigned low, unsigned high) {
  if (high < truth_variables)
    return truth.generate([&](std::size_t i) { return swap_variables(truth.words[i], low, high); });
  const WideTruth<n> differ = WideTruth<n>::variable(low) ^ WideTruth<n>::variable(high);
  return (truth & ~differ) | (flip_variable(flip_variable(truth, low), high) & differ);
}

}  // namespace dualmap
