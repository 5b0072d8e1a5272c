#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/text/diagnostics.hpp"

namespace dualmap {

/// A position in an AIGER file, which mixes lines of decimal numbers with binary data.
class AigerScanner {
 public:
  AigerScanner(std::string_view bytes, const Diagnostics& diagnostics)
      : bytes_(bytes), diagnostics_(diagnostics) {}

  [[nodiscard]] std::string_view rest() const { return bytes_.substr(offset_); }
  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  /// 0 after binary data, where lines mean nothing.
  [[nodiscard]] std::size_t line() const { return past_binary_ ? 0 : line_; }
  void skip(std::size_t count) { offset_ += count; }

  /// Moves to the next text, over any blank lines. False at the end of the file.
  bool begin_line();
  /// Takes the line end, which must come next.
  void end_line();
  /// The remainder of the line, without blanks at either end.
  std::string_view take_text();
  std::optional<std::uint64_t> take_optional_number();
  std::uint64_t take_number(const char* what);

  /// One binary difference: seven bits a byte, the low ones first. For messages, it belongs to the
  /// `index`th of its `kind`.
  std::uint64_t take_delta(const char* kind, std::size_t index) {
    past_binary_ = true;
    std::uint64_t delta = 0;
    for (unsigned shift = 0; shift < 35; shift += 7) {
      if (offset_ == bytes_.size()) fail_in(kind, index, "unexpected end of file");
      const auto byte = static_cast<unsigned char>(bytes_[offset_++]);
      delta |= std::uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) return delta;
    }
    fail_in(kind, index, "a number of over 32 bits");
  }

  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void fail_in(const char* kind, std::size_t index, const char* cause) const;
  /// Fails on the remainder of the line.
  [[noreturn]] void fail_expecting(const std::string& what);

 private:
  void skip_blanks();

  std::string_view bytes_;
  const Diagnostics& diagnostics_;
  std::size_t offset_ = 0;
  std::size_t line_ = 1;
  bool past_binary_ = false;
};

}  // namespace dualmap
