#pragma once

#include <filesystem>
#include <string>

namespace dualmap {

/// What errors call standard input.
inline constexpr const char* standard_input_name = "stdin";

/// All bytes of a file, device or pipe. Throws Error.
[[nodiscard]] std::string read_file(const std::filesystem::path& path);
[[nodiscard]] std::string read_standard_input();

}  // namespace dualmap
