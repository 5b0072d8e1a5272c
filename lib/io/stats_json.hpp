#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dualmap/stats.hpp"

namespace dualmap {

/// The JSON document that docs/usage.md describes. Bytes of a name that are not UTF-8 become
/// U+FFFD.
[[nodiscard]] std::string format_stats_json(
    const MapStats& stats, std::string_view design, std::string_view program_version,
    const std::optional<std::vector<PathStep>>& critical_path = {});

}  // namespace dualmap
