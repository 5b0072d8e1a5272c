#include "io/aiger/extensions.hpp"

#include <bit>

#include "io/text/text_decoding.hpp"

namespace dualmap {
namespace {

constexpr std::size_t head_size = 1 + AigerExtension::word_size;

/// The extension that `bytes` begins with, letter and all.
std::optional<AigerExtension> first_extension(std::string_view bytes) {
  if (bytes.empty() || !is_letter(bytes[0])) return std::nullopt;
  if (bytes.size() < head_size) return AigerExtension{AigerExtension::word_size, {}};
  const std::size_t size = AigerExtension{0, bytes.substr(1)}.integer(0);
  const AigerExtension extension{size, bytes.substr(head_size, size)};
  // The letters of a text make a size of 160 MB or more.
  if (!extension.is_whole() && bytes[1] != '\0') return std::nullopt;
  return extension;
}

}  // namespace

std::uint32_t AigerExtension::integer(std::size_t word) const {
  return number_from_bytes(bytes.substr(word * word_size, word_size), std::endian::big);
}

float AigerExtension::real(std::size_t word) const {
  return std::bit_cast<float>(
      number_from_bytes(bytes.substr(word * word_size, word_size), std::endian::little));
}

std::optional<AigerExtension> find_aiger_extension(std::string_view comment, char letter) {
  if (comment.empty()) return std::nullopt;
  // ABC's `&w -n` ends the line first. So does an ordinary comment, which therefore must not pass
  // for an extension that is cut short.
  const bool follows_line_end = comment.starts_with("c\n");
  std::string_view rest = comment.substr(follows_line_end ? 2 : 1);
  while (const auto extension = first_extension(rest)) {
    if (rest[0] == letter && (extension->is_whole() || !follows_line_end)) return extension;
    if (!extension->is_whole()) break;
    rest.remove_prefix(head_size + extension->declared_size);
  }
  return std::nullopt;
}

std::size_t find_ascii_aiger_extensions(std::string_view bytes) {
  if (!bytes.starts_with("aag ")) return bytes.size();
  for (std::size_t at = bytes.find("\nc"); at != std::string_view::npos;
       at = bytes.find("\nc", at + 1)) {
    if (at + 2 < bytes.size() && is_letter(bytes[at + 2])) return at + 2;
  }
  return bytes.size();
}

}  // namespace dualmap
