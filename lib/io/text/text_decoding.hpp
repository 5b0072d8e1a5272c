// Turns text as editors save it into the one form that the parsers know.
#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

#include "io/text/diagnostics.hpp"

namespace dualmap {

/// White space within a line.
constexpr bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\r' || c == '\f' || c == '\v';
}
constexpr bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Of at most four bytes.
[[nodiscard]] std::uint32_t number_from_bytes(std::string_view bytes, std::endian order);

struct Character {
  char32_t code = 0;
  std::size_t size = 1;
};

/// Of UTF-8 text that is not empty. A byte that begins no sequence stands for itself.
[[nodiscard]] Character first_character(std::string_view text);

/// Converts UTF-16 and UTF-32 to UTF-8, and CR LF or CR to LF. Drops a byte-order mark and a final
/// Ctrl-Z. Other bytes stay, so names in an 8-bit encoding survive. Refuses compressed files.
[[nodiscard]] std::string decode_text(std::string bytes, const Diagnostics& diagnostics);

}  // namespace dualmap
