#pragma once

#include <array>
#include <bit>
#include <cstddef>

#include "base/bits.hpp"
#include "logic/truth.hpp"

namespace dualmap {

/// A function of more than six variables.
template <unsigned variables>
struct WideTruth {
  static constexpr std::size_t num_words = std::size_t{1} << (variables - max_lut_size);
  std::array<Truth, num_words> words;

  static WideTruth variable(unsigned index) {
    return generate([&](std::size_t i) {
      return index < max_lut_size ? variable_truth[index]
                                  : negate_if(0, (i >> (index - max_lut_size) & 1U) != 0);
    });
  }

  template <typename Word>
  static WideTruth generate(Word word) {
    WideTruth result;
    for (std::size_t i = 0; i < num_words; ++i) result.words[i] = word(i);
    return result;
  }

  WideTruth operator&(const WideTruth& other) const {
    return generate([&](std::size_t i) { return words[i] & other.words[i]; });
  }
  WideTruth operator^(const WideTruth& other) const {
    return generate([&](std::size_t i) { return words[i] ^ other.words[i]; });
  }
  [[nodiscard]] WideTruth negated_if(bool negate) const {
    return generate([&](std::size_t i) { return negate_if(words[i], negate); });
  }
  WideTruth operator~() const { return negated_if(true); }

  [[nodiscard]] bool is_zero() const {
    Truth any = 0;
    for (const Truth word : words) any |= word;
    return any == 0;
  }
  [[nodiscard]] unsigned count() const {
    unsigned sum = 0;
    for (const Truth word : words) sum += count_bits(word);
    return sum;
  }
  /// A digest for which that of a ^ b is the XOR of theirs.
  [[nodiscard]] Truth fold() const {
    Truth digest = 0;
    for (const Truth word : words)
      digest = std::rotl(digest, 7) ^ std::rotl(digest, 18) ^ digest >> 5U ^ word;
    return digest;
  }
};

}  // namespace dualmap
