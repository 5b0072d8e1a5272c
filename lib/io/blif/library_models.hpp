#pragma once

#include <span>

#include "dualmap/architecture.hpp"
#include "io/blif/design.hpp"

namespace dualmap {

/// Adds a black box for each of the library's cells that the design uses but does not define. It
/// has the pins that the instances name, as far as the library knows their ports. A black box
/// of the library, the file's own too, also gets the lower bits of each bus.
void add_library_models(BlifDesign& design, std::span<const BoxPorts> library);

}  // namespace dualmap
