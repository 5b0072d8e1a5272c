#include "io/abc9/word_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/parse_number.hpp"

namespace dualmap {

double WordLine::real(std::size_t word, const char* what, const Diagnostics& diagnostics) const {
  constexpr double largest = 1e9;
  const std::optional<double> value = parse_real(words[word]);
  if (!value || std::abs(*value) > largest)
    diagnostics.fail(number, fmt::format("expected {}, but found {}", what, quote(words[word])));
  return *value;
}

std::vector<std::string_view> split_at_blanks(std::string_view text) {
  constexpr std::string_view blanks = " \t\r";
  std::vector<std::string_view> words;
  for (std::size_t begin = text.find_first_not_of(blanks); begin != text.npos;) {
    const std::size_t end = text.find_first_of(blanks, begin);
    words.push_back(text.substr(begin, end - begin));
    begin = text.find_first_not_of(blanks, end);
  }
  return words;
}

std::vector<WordLine> split_word_lines(std::string_view text) {
  std::vector<WordLine> lines;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view row = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(row.size() + 1, text.size()));
    WordLine line{number, {}, {}};
    bool is_comment = false;
    for (std::string_view word : split_at_blanks(row)) {
      if (!is_comment && word.starts_with('#')) {
        is_comment = true;
        word.remove_prefix(1);
      }
      if (!word.empty()) (is_comment ? line.comment : line.words).push_back(word);
    }
    if (!line.words.empty() || !line.comment.empty()) lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace dualmap
