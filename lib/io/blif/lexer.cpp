#include "io/blif/lexer.hpp"

#include <algorithm>
#include <string>

#include "io/text/text_decoding.hpp"
#include "io/text/text_spaces.hpp"

namespace dualmap {

bool BlifLexer::begins_like_blif() {
  statement_line_ = 1;
  bool in_comment = false;
  for (std::size_t at = 0; at < text_.size(); ++at) {
    const char c = text_[at];
    in_comment = c == '#' || (in_comment && c != '\n');
    if (c == '\n') {
      ++statement_line_;
    } else if (!in_comment && !is_blank(c)) {
      first_line_ = text_.substr(at, text_.find('\n', at) - at);
      return c == '.';
    }
  }
  return true;
}

bool BlifLexer::next() {
  words_.clear();
  while (offset_ < text_.size()) {
    ++line_;
    const std::size_t earlier_words = words_.size();
    if (earlier_words == 0) statement_line_ = line_;
    read_physical_line();
    if (words_.size() > earlier_words && words_.back().ends_with('\\')) {
      words_.back().remove_suffix(1);
      if (words_.back().empty()) words_.pop_back();
    } else if (!words_.empty()) {
      break;
    }
  }
  return !words_.empty();
}

std::string BlifLexer::invisible_space_hint() const {
  for (const std::string_view word : words_) {
    if (find_invisible_space(word)) return dualmap::invisible_space_hint(word);
  }
  return {};
}

void BlifLexer::read_physical_line() {
  while (offset_ < text_.size()) {
    const std::size_t begin = offset_;
    const char c = text_[offset_];
    if (c == '\n' || is_blank(c)) {
      ++offset_;
      if (c == '\n') return;
    } else if (c == '#') {
      offset_ = std::min(text_.find('\n', offset_), text_.size());
    } else if (is_control(c)) {
      diagnostics_.fail(line_,
                        "a control character (code " + std::to_string(int{c}) + ") in BLIF text");
    } else {
      if (c == '"' && takes_strings()) skip_string();
      skip_word();
      words_.emplace_back(text_.data() + begin, offset_ - begin);
    }
  }
}

void BlifLexer::skip_word() {
  const auto ends_word = [](char c) { return c == ' ' || c == '#' || is_control(c); };
  const std::string_view rest = text_.substr(offset_);
  offset_ +=
      static_cast<std::size_t>(std::find_if(rest.begin(), rest.end(), ends_word) - rest.begin());
}

void BlifLexer::skip_string() {
  bool escaped = false;
  for (++offset_; offset_ < text_.size() && text_[offset_] != '\n';) {
    const char c = text_[offset_++];
    if (c == '"' && !escaped) return;
    escaped = c == '\\' && !escaped;
  }
  diagnostics_.fail(line_, "a quoted string has no closing quote");
}

bool BlifLexer::takes_strings() const {
  return !words_.empty() &&
         (words_[0] == ".attr" || words_[0] == ".param" || words_[0] == ".cname");
}

}  // namespace dualmap
