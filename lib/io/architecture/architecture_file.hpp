#pragma once

#include <string>
#include <string_view>

#include "dualmap/architecture.hpp"
#include "io/text/diagnostics.hpp"

namespace dualmap {

/// The text of a file of either format. Throws Error if it has more than `most_bytes`.
[[nodiscard]] std::string decode_architecture(std::string_view bytes, std::size_t most_bytes,
                                              const Diagnostics& diagnostics);

/// Parses and validates the TOML text of an architecture. `file` names it in errors, and its stem
/// names an architecture that has no name of its own. Throws Error.
[[nodiscard]] Architecture parse_architecture_file(std::string_view text, const std::string& file);

}  // namespace dualmap
