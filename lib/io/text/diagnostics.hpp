#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "dualmap/stats.hpp"

namespace dualmap {

/// Raises errors and warnings that name the input file. Line 0 means that no line applies.
class Diagnostics {
 public:
  Diagnostics(const std::string& file, const Observer& observer)
      : file_(file), observer_(observer) {}

  [[nodiscard]] const std::string& file() const { return file_; }
  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  void warn(std::size_t line, const std::string& cause) const;

 private:
  const std::string& file_;
  const Observer& observer_;
};

/// Warnings of one kind. A large design can earn millions, so only the first few are spelled out.
class WarningSeries {
 public:
  explicit WarningSeries(const Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  void warn(std::size_t line, const std::string& cause);
  /// Reports the rest as "N more WHAT".
  void finish(const std::string& what) const;

 private:
  static constexpr std::size_t max_shown = 20;

  const Diagnostics& diagnostics_;
  std::size_t count_ = 0;
};

/// Text from the input, made fit for a message: quoted, shortened, without control characters.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace dualmap
