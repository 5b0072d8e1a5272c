#include "io/abc9/word_lines.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "base/parse_number.hpp"
#include "io/text/scanning.hpp"

namespace dualmap {

double WordLine::real(std::size_t word, const char* what, const Diagnostics& diagnostics) const {
  constexpr double largest = 1e9;
  const std::optional<double> value = parse_real(words[word]);
  if (!value || std::abs(*value) > largest)
    diagnostics.fail(number, fmt::format("expected {}, but found {}", what, quote(words[word])));
  return *value;
}

std::vector<WordLine> split_word_lines(std::string_view text) {
  std::vector<WordLine> lines;
  for (std::size_t number = 1; !text.empty(); ++number) {
    WordLine line{number, {}, {}};
    bool is_comment = false;
    for (std::string_view word : split_at_blanks(take_line(text))) {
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
