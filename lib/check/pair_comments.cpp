#include "check/pair_comments.hpp"

#include "io/text/scanning.hpp"

namespace dualmap {

std::vector<PairComment> find_pair_comments(std::string_view text, const Diagnostics& diagnostics) {
  std::vector<PairComment> comments;
  WarningSeries malformed(diagnostics);
  for (std::uint32_t line = 1; !text.empty(); ++line) {
    std::string_view rest = take_line(text);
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
