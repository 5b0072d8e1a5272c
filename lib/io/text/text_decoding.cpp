#include "io/text/text_decoding.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace dualmap {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::size_t unit_bytes = 2;
  std::endian order = std::endian::little;

  [[nodiscard]] std::uint32_t unit_at(std::string_view bytes, std::size_t offset) const {
    return number_from_bytes(bytes.substr(offset, unit_bytes), order);
  }
};

void refuse_compressed(std::string_view bytes, const Diagnostics& diagnostics) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> formats{{
      {"\x1F\x8B", "gzip"},
      {"BZh", "bzip2"},
      {"\xFD\x37zXZ", "xz"},
      {"\x28\xB5\x2F\xFD", "zstd"},
      {"PK\x03\x04", "zip"},
  }};
  for (const auto& [magic, name] : formats) {
    if (!bytes.starts_with(magic)) continue;
    diagnostics.fail(0,
                     std::string("the file is compressed with ") + name + "; decompress it first");
  }
}

/// Without a byte-order mark the first character tells, since in both formats it is ASCII.
std::optional<WideEncoding> detect_wide_encoding(std::string_view bytes) {
  constexpr std::endian big = std::endian::big;
  for (const WideEncoding encoding : {WideEncoding{4}, {4, big}, {2}, {2, big}}) {
    if (bytes.size() < encoding.unit_bytes) continue;
    const std::uint32_t first = encoding.unit_at(bytes, 0);
    if (first == 0xFEFF || (first >= '\t' && first <= '~')) return encoding;
  }
  return std::nullopt;
}

void append_utf8(std::string& text, std::uint32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  constexpr std::array<std::uint32_t, 4> lead_marks{0, 0xC0, 0xE0, 0xF0};
  unsigned tail = 1U + unsigned{code >= 0x800} + unsigned{code >= 0x10000};
  text += static_cast<char>(lead_marks[tail] | code >> (6 * tail));
  while (tail-- > 0) text += static_cast<char>(0x80U | (code >> (6 * tail) & 0x3FU));
}

std::string to_utf8(std::string_view bytes, WideEncoding encoding, const Diagnostics& diagnostics) {
  const std::size_t step = encoding.unit_bytes;
  std::string text;
  text.reserve(bytes.size() / step);
  const auto fail = [&](const char* cause) {
    const auto line = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1;
    diagnostics.fail(line, "the UTF-" + std::to_string(8 * step) + " text " + cause);
  };
  for (std::size_t offset = 0; offset < bytes.size(); offset += step) {
    if (bytes.size() - offset < step) fail("ends in the middle of a character");
    std::uint32_t code = encoding.unit_at(bytes, offset);
    if (code >> 10U == 0xD800 >> 10U && bytes.size() - offset >= 2 * step) {
      const std::uint32_t low = encoding.unit_at(bytes, offset + step);
      if (low >> 10U == 0xDC00 >> 10U) {
        code = 0x10000 + ((code & 0x3FFU) << 10U | (low & 0x3FFU));
        offset += step;
      }
    }
    if ((code >= 0xD800 && code <= 0xDFFF) || code > 0x10FFFF) fail("has an invalid character");
    append_utf8(text, code);
  }
  return text;
}

/// A run of CRs before an LF, which converting a file twice leaves, is one line end.
void normalize_line_ends(std::string& text) {
  std::size_t out = text.find('\r');
  if (out == std::string::npos) return;
  for (std::size_t in = out; in < text.size();) {
    if (text[in] != '\r') {
      text[out++] = text[in++];
      continue;
    }
    const std::size_t run_end = std::min(text.find_first_not_of('\r', in), text.size());
    if (text[run_end] == '\n') in = run_end;
    for (; in < run_end; ++in) text[out++] = '\n';
  }
  text.resize(out);
}

}  // namespace

std::uint32_t number_from_bytes(std::string_view bytes, std::endian order) {
  std::uint32_t number = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const char byte = bytes[order == std::endian::big ? i : bytes.size() - 1 - i];
    number = number << 8U | static_cast<unsigned char>(byte);
  }
  return number;
}

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size < 2 || size > 4 || size > text.size()) return {lead, 1};
  char32_t code = lead & (0x7FU >> size);
  for (const char c : text.substr(1, size - 1)) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >> 6U != 2) return {lead, 1};
    code = code << 6U | (byte & 0x3FU);
  }
  return {code, size};
}

std::string decode_text(std::string bytes, const Diagnostics& diagnostics) {
  refuse_compressed(bytes, diagnostics);
  if (const auto wide = detect_wide_encoding(bytes)) bytes = to_utf8(bytes, *wide, diagnostics);
  constexpr auto byte_order_mark = "\xEF\xBB\xBF"sv;
  if (bytes.starts_with(byte_order_mark)) bytes.erase(0, byte_order_mark.size());
  if (bytes.ends_with('\x1A')) bytes.pop_back();
  normalize_line_ends(bytes);
  return bytes;
}

}  // namespace dualmap
