#pragma once

#include <string_view>

#include "io/aiger/header.hpp"

namespace dualmap {

/// XAIGER lists the pins of boxes and registers as ports, and says so only in its extensions. Read
/// as plain AIGER it is another design, so such a file is refused. `comment` starts at its `c`.
void refuse_aiger_boxes(std::string_view comment, const AigerHeader& header,
                        const Diagnostics& diagnostics);

}  // namespace dualmap
