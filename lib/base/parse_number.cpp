// libc++ has no from_chars for doubles before version 20, and strtod takes its decimal point from
// the locale. So the syntax is checked here, and strtod rounds a form that has no point.
#include "base/parse_number.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

namespace dualmap {
namespace {

/// Removes the first character if it is one of `characters`.
bool take_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

std::optional<std::int64_t> take_exponent(std::string_view& text) {
  constexpr std::int64_t beyond_any_text = std::int64_t{1} << 50;
  if (!take_one_of(text, "eE")) return 0;
  const bool is_negative = text.starts_with('-');
  take_one_of(text, "+-");
  const std::string_view digits = take_digits(text);
  if (digits.empty()) return std::nullopt;
  std::int64_t exponent = 0;
  for (const char digit : digits)
    exponent = std::min(10 * exponent + (digit - '0'), beyond_any_text);
  return is_negative ? -exponent : exponent;
}

}  // namespace

std::optional<double> parse_real(std::string_view text) {
  const bool is_negative = take_one_of(text, "-");
  std::string digits(take_digits(text));
  const std::string_view fraction = take_one_of(text, ".") ? take_digits(text) : "";
  digits += fraction;
  const std::optional<std::int64_t> exponent = take_exponent(text);
  if (digits.empty() || !exponent || !text.empty()) return std::nullopt;

  const bool is_zero = digits.find_first_not_of('0') == std::string::npos;
  digits += 'e' + std::to_string(*exponent - static_cast<std::int64_t>(fraction.size()));
  const double magnitude = std::strtod(digits.c_str(), nullptr);
  if (std::isinf(magnitude) || (magnitude == 0 && !is_zero)) return std::nullopt;
  return is_negative ? -magnitude : magnitude;
}

}  // namespace dualmap
