#pragma once

#include "dualmap/dualmap.hpp"

namespace dualmap {

/// Throws Error if `format` cannot say every pair that these settings allow. It needs no netlist,
/// so a program can ask before it maps.
void require_format_fits(Format format, const Architecture& arch, const MapParams& params);

}  // namespace dualmap
