// Lines and words. A function that takes a reference removes what it reads from the front.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "io/text/text_decoding.hpp"

namespace dualmap {

inline void skip_blanks(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
}

/// The line's end is removed too, but not returned.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

/// Empty once only blanks are left.
inline std::string_view take_word(std::string_view& line) {
  skip_blanks(line);
  const std::string_view word(line.begin(), std::ranges::find_if(line, is_blank));
  line.remove_prefix(word.size());
  return word;
}

[[nodiscard]] inline std::vector<std::string_view> split_at_blanks(std::string_view line) {
  std::vector<std::string_view> words;
  for (skip_blanks(line); !line.empty(); skip_blanks(line)) words.push_back(take_word(line));
  return words;
}

[[nodiscard]] inline std::string_view unquoted(std::string_view text) {
  const bool is_quoted = text.size() >= 2 && text.front() == '"' && text.back() == '"';
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

}  // namespace dualmap
