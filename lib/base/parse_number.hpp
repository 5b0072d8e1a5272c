// Numbers from text, the same in every locale and with every standard library.
#pragma once

#include <charconv>
#include <optional>
#include <string_view>
#include <type_traits>

namespace dualmap {

/// Reads [-]DIGITS[.DIGITS][e[+|-]DIGITS], with digits on at least one side of the point. None for
/// any other text, and for a number that overflows a double or underflows to 0.
[[nodiscard]] std::optional<double> parse_real(std::string_view text);

/// The decimal number that is all of `text`, if the type holds it. No white space or plus sign.
template <class Number>
[[nodiscard]] std::optional<Number> parse_number(std::string_view text) {
  if constexpr (std::is_same_v<Number, double>) {
    return parse_real(text);
  } else {
    static_assert(std::is_integral_v<Number>);
    Number number{};
    const char* end = text.data() + text.size();
    const auto parsed = std::from_chars(text.data(), end, number);
    if (parsed.ec != std::errc{} || parsed.ptr != end) return std::nullopt;
    return number;
  }
}

}  // namespace dualmap
