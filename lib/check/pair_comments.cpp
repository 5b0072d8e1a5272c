#include "check/pair_comments.hpp"

#include <algorithm>

#include "io/text/text_decoding.hpp"

namespace dualmap {
namespace {

void skip_blanks(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
}

std::string_view take_word(std::string_view& text) {
  skip_blanks(text);
  const std::string_view word(text.begin(), std::find_if(text.begin(), text.end(), is_blank));
  text.remove_prefix(word.size());
  return word;
}

}  // namespace

std::vector<PairComment> find_pair_comments(std::string_view text, const Diagnostics& diagnostics) {
  std::vector<PairComment> comments;
  WarningSeries malformed(diagnostics);
  for (std::uint32_t line = 1; !text.empty(); ++line) {
    std::string_view rest = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(rest.size() + 1, text.size()));
    skip_blanks(rest);
    if (!rest.starts_with('#')) continue;
    rest.remove_prefix(1);
    const std::string_view keyword = take_word(rest);
    if (keyword != "pair" && keyword != "route-through") continue;
    const PairComment comment{line, {take_word(rest), take_word(rest)}, keyword != "pair"};
    if (comment.nets[1].empty() || !take_word(rest).empty()) {
      malformed.warn(line,
                     "this comment is not '# " + std::string(keyword) + " NET NET' and is ignored");
    } else {
      comments.push_back(comment);
    }
  }
  malformed.finish("comments are ignored");
  return comments;
}

}  // namespace dualmap
