#include "io/aiger/scanner.hpp"

#include <charconv>

#include "io/text/text_decoding.hpp"
#include "io/text/text_spaces.hpp"

namespace dualmap {
namespace {

/// What to add to an error in binary data if the file looks as if it was handled as text. The signs
/// alone are no error: they can occur in a sound file.
std::string text_damage_hint(std::string_view bytes) {
  const std::string_view header = bytes.substr(0, bytes.find('\n'));
  std::string sign;
  if (!header.empty() && is_blank(header.back())) {
    sign = "the header line has trailing spaces";
  } else if (bytes.substr(header.size()).starts_with("\n\n")) {
    sign = "a blank line follows the header";
  } else if (bytes.find("\xEF\xBF\xBD") != std::string_view::npos) {
    sign = "there are Unicode replacement characters";
  }
  return sign.empty() ? sign : "; " + sign + ", so handling it as text may have damaged the file";
}

}  // namespace

bool AigerScanner::begin_line() {
  for (skip_blanks(); rest().starts_with('\n'); skip_blanks()) end_line();
  return offset_ < bytes_.size();
}

void AigerScanner::end_line() {
  skip_blanks();
  if (offset_ == bytes_.size()) return;
  if (bytes_[offset_] != '\n') fail_expecting("the end of the line");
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
  fail_expecting(what);
}

void AigerScanner::fail_expecting(const std::string& what) {
  const std::string_view found = take_text();
  fail("expected " + what + ", found " + (found.empty() ? "the end of the line" : quote(found)) +
       (past_binary_ ? "" : invisible_space_hint(found)));
}

void AigerScanner::fail(const std::string& cause) const {
  if (!past_binary_) diagnostics_.fail(line_, cause);
  diagnostics_.fail(
      0, cause + " (byte offset " + std::to_string(offset_) + ")" + text_damage_hint(bytes_));
}

void AigerScanner::fail_in(const char* kind, std::size_t index, const char* cause) const {
  fail(std::string(cause) + " in " + kind + " " + std::to_string(index + 1));
}

void AigerScanner::skip_blanks() {
  while (offset_ < bytes_.size() && is_blank(bytes_[offset_])) ++offset_;
}

}  // namespace dualmap
