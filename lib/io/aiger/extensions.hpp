// ABC and Yosys store binary data at the start of an AIGER file's comment. Each extension is a
// letter, a size in bytes, and that many bytes. Integers take four bytes, the highest first.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace dualmap {

struct AigerExtension {
  static constexpr std::size_t word_size = 4;

  std::size_t declared_size = 0;
  std::string_view bytes;  ///< Fewer than declared, where the file is cut short.

  [[nodiscard]] bool is_whole() const { return bytes.size() == declared_size; }
  [[nodiscard]] std::size_t num_words() const { return bytes.size() / word_size; }
  [[nodiscard]] std::uint32_t integer(std::size_t word) const;
  /// Unlike the integers, these have the lowest byte first.
  [[nodiscard]] float real(std::size_t word) const;
};

/// `comment` starts at its `c`, or is empty.
[[nodiscard]] std::optional<AigerExtension> find_aiger_extension(std::string_view comment,
                                                                 char letter);

/// Where the extensions of an ASCII file begin, as they must not be decoded as text; else its size.
[[nodiscard]] std::size_t find_ascii_aiger_extensions(std::string_view bytes);

}  // namespace dualmap
