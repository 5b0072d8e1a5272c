#include "io/aiger_scanner.hpp"

#include <charconv>

#include "io/text_decoding.hpp"

namespace dualmap {

bool AigerScanner::begin_line() {
  for (skip_blanks(); rest().starts_with('\n'); skip_blanks()) end_line();
  return offset_ < bytes_.size();
}

void AigerScanner::end_line() {
  skip_blanks();
  if (offset_ == bytes_.size()) return;
  if (bytes_[offset_] != '\n') fail("expected the end of the line, found " + quote(take_text()));
  ++offset_;
  ++line_;
}

std::string_view AigerScanner::take_text() {
  skip_blanks();
  std::string_view text = rest().substr(0, rest().find('\n'));
  offset_ += text.size();
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::optional<std::uint64_t> AigerScanner::take_optional_number() {
  skip_blanks();
  const char* const begin = bytes_.data() + offset_;
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(begin, bytes_.data() + bytes_.size(), number);
  if (end == begin) return std::nullopt;
  if (error != std::errc{}) fail("the number " + quote({begin, end}) + " is too large");
  offset_ += static_cast<std::size_t>(end - begin);
  return number;
}

std::uint64_t AigerScanner::take_number(const char* what) {
  if (const auto number = take_optional_number()) return *number;
  if (rest().empty()) fail(std::string("unexpected end of file; expected ") + what);
  const std::string_view found = take_text();
  fail(std::string("expected ") + what + ", found " +
       (found.empty() ? "the end of the line" : quote(found)));
}

void AigerScanner::fail(const std::string& cause) const {
  diagnostics_.fail(
      line(), past_binary_ ? cause + " (byte offset " + std::to_string(offset_) + ")" : cause);
}

void AigerScanner::fail_in_gate(std::size_t gate, const char* cause) const {
  fail(std::string(cause) + " in AND gate " + std::to_string(gate + 1));
}

void AigerScanner::skip_blanks() {
  while (offset_ < bytes_.size() && is_blank(bytes_[offset_])) ++offset_;
}

}  // namespace dualmap
