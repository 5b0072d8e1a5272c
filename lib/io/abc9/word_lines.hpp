// The lines of ABC's libraries of LUTs and boxes: words, and then perhaps a comment.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "io/text/diagnostics.hpp"

namespace dualmap {

struct WordLine {
  std::size_t number = 0;
  std::vector<std::string_view> words;
  std::vector<std::string_view> comment;  ///< The words after a `#` that starts a word.

  /// A word as a cost or a delay. Fails, saying that `what` was expected, if it is no number.
  [[nodiscard]] double real(std::size_t word, const char* what,
                            const Diagnostics& diagnostics) const;
};

/// Without the blank ones.
[[nodiscard]] std::vector<WordLine> split_word_lines(std::string_view text);

}  // namespace dualmap
