#include "io/text/text_spaces.hpp"

#include <fmt/format.h>

#include <cstdint>

#include "io/text/text_decoding.hpp"

namespace dualmap {
namespace {

constexpr char32_t no_break_space = 0xA0;

bool is_invisible_space(char32_t code) {
  return code == no_break_space || code == 0x1680 || code == 0x180E ||
         (code >= 0x2000 && code <= 0x200B) || code == 0x2028 || code == 0x2029 || code == 0x202F ||
         code == 0x205F || code == 0x2060 || code == 0x3000 || code == 0xFEFF;
}

}  // namespace

std::string InvisibleSpace::describe() const {
  if (size == 1) return "a no-break space (byte 0xA0)";
  const bool is_no_break = code == no_break_space || code == 0x2007 || code == 0x202F;
  return fmt::format("{} (U+{:04X})", is_no_break ? "a no-break space" : "an invisible space",
                     std::uint32_t{code});
}

std::optional<InvisibleSpace> find_invisible_space(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    if (static_cast<unsigned char>(text[offset]) < no_break_space) {
      ++offset;
      continue;
    }
    const auto [code, size] = first_character(text.substr(offset));
    if (is_invisible_space(code)) return InvisibleSpace{offset, size, code};
    offset += size;
  }
  return std::nullopt;
}

std::string invisible_space_hint(std::string_view text) {
  const auto space = find_invisible_space(text);
  if (!space) return {};
  return "; there is " + space->describe() + ": remove it, or use a plain space";
}

}  // namespace dualmap
