#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace dualmap {

/// Bad input or a failed run. what() reads "FILE:LINE: CAUSE", less the parts that are unknown.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& cause) : Error({}, 0, cause) {}
  Error(const std::string& file, std::size_t line, const std::string& cause)
      : std::runtime_error(locate(file, line) + cause), file_(file), line_(line), cause_(cause) {}

  [[nodiscard]] const std::string& file() const { return file_; }
  /// Counts from 1; 0 where no line applies.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  static std::string locate(const std::string& file, std::size_t line) {
    if (file.empty()) return {};
    return line == 0 ? file + ": " : file + ":" + std::to_string(line) + ": ";
  }

  std::string file_;
  std::size_t line_;
  std::string cause_;
};

}  // namespace dualmap
