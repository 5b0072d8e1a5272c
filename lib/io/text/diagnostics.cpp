#include "io/text/diagnostics.hpp"

#include "dualmap/error.hpp"
#include "io/text/text_decoding.hpp"

namespace dualmap {

void Diagnostics::fail(std::size_t line, const std::string& cause) const {
  throw Error(file_, line, cause);
}

void Diagnostics::warn(std::size_t line, const std::string& cause) const {
  if (observer_.warning) observer_.warning(Error(file_, line, cause).what());
}

void WarningSeries::warn(std::size_t line, const std::string& cause) {
  if (++count_ <= max_shown) diagnostics_.warn(line, cause);
}

void WarningSeries::finish(const std::string& what) const {
  if (count_ <= max_shown) return;
  diagnostics_.warn(0, std::to_string(count_ - max_shown) + " more " + what);
}

std::string quote(std::string_view text) {
  constexpr std::size_t max_length = 200;
  std::string result = "'";
  for (const char c : text.substr(0, max_length)) result += is_control(c) ? '?' : c;
  return result + (text.size() > max_length ? "...'" : "'");
}

}  // namespace dualmap
