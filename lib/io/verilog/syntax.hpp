// BLIF's names and values in Verilog's words.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dualmap {

/// An escaped identifier with its closing space. It names the same thing as the bare word would,
/// and is never taken for a keyword.
[[nodiscard]] std::string verilog_name(std::string_view name);

[[nodiscard]] std::string verilog_string(std::string_view text);

/// The value of a `.param` or `.attr`: a quoted string, bits, a decimal or real number, or a sized
/// Verilog number. Unset for anything else.
[[nodiscard]] std::optional<std::string> verilog_constant(std::string_view value);

/// What stands between the quotes, if `value` is one quoted string.
[[nodiscard]] std::optional<std::string_view> quoted_text(std::string_view value);

}  // namespace dualmap
