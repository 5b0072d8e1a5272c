#include "io/verilog/syntax.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dualmap {
namespace {

constexpr std::string_view digits = "0123456789";

/// Each of these removes what it names from the front of `text`, and says whether there was any.
bool skip_run(std::string_view& text, std::string_view characters) {
  const std::size_t length = std::min(text.find_first_not_of(characters), text.size());
  text.remove_prefix(length);
  return length > 0;
}

bool skip_one(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

bool is_bits(std::string_view text) { return skip_run(text, "01xz") && text.empty(); }

bool is_decimal(std::string_view text) {
  skip_one(text, "+-");
  if (!skip_run(text, digits)) return false;
  if (skip_one(text, ".") && !skip_run(text, digits)) return false;
  if (skip_one(text, "eE")) {
    skip_one(text, "+-");
    if (!skip_run(text, digits)) return false;
  }
  return text.empty();
}

bool is_sized_number(std::string_view text) {
  if (!skip_run(text, digits) || !skip_one(text, "'")) return false;
  skip_one(text, "sS");
  std::string_view allowed;
  if (skip_one(text, "bB")) {
    allowed = "01xXzZ_";
  } else if (skip_one(text, "oO")) {
    allowed = "01234567xXzZ_";
  } else if (skip_one(text, "dD")) {
    allowed = "0123456789_";
  } else if (skip_one(text, "hH")) {
    allowed = "0123456789abcdefABCDEFxXzZ_";
  }
  return skip_run(text, allowed) && text.empty();
}

}  // namespace

std::string verilog_name(std::string_view name) { return fmt::format("\\{} ", name); }

std::string verilog_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    result += c;
  }
  return result + '"';
}

std::optional<std::string_view> quoted_text(std::string_view value) {
  if (!value.starts_with('"')) return std::nullopt;
  std::size_t end = 1;
  while (end < value.size() && value[end] != '"') end += value[end] == '\\' ? 2U : 1U;
  if (end + 1 != value.size()) return std::nullopt;
  return value.substr(1, end - 1);
}

std::optional<std::string> verilog_constant(std::string_view value) {
  if (is_bits(value)) return fmt::format("{}'b{}", value.size(), value);
  if (quoted_text(value) || is_decimal(value) || is_sized_number(value)) return std::string(value);
  return std::nullopt;
}

}  // namespace dualmap
