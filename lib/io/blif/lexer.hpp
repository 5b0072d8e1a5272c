#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/diagnostics.hpp"

namespace dualmap {

/// Splits decoded text into statements: lines of words, with comments dropped and continued lines
/// joined. In .attr, .param and .cname a quoted string is one word, quotes included.
class BlifLexer {
 public:
  BlifLexer(std::string_view text, const Diagnostics& diagnostics)
      : text_(text), diagnostics_(diagnostics) {}

  /// Whether the first word, if any, is a directive. Call it first; line() is then that word's.
  bool begins_like_blif();
  /// From the first word to the end of its line, once begins_like_blif() is false.
  [[nodiscard]] std::string_view first_line() const { return first_line_; }
  /// Moves to the next statement that has a word. False at the end of the text.
  bool next();
  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  /// What to add to an error in the statement. Empty unless a word holds an invisible space.
  [[nodiscard]] std::string invisible_space_hint() const;
  /// Where the statement begins.
  [[nodiscard]] std::uint32_t line() const { return statement_line_; }

 private:
  void read_physical_line();
  void skip_word();
  void skip_string();
  [[nodiscard]] bool takes_strings() const;

  std::string_view text_;
  std::string_view first_line_;
  const Diagnostics& diagnostics_;
  std::size_t offset_ = 0;
  std::uint32_t line_ = 0;
  std::uint32_t statement_line_ = 0;
  std::vector<std::string_view> words_;
};

}  // namespace dualmap
