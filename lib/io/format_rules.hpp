#pragma once

#include "dualmap/architecture.hpp"
#include "dualmap/params.hpp"

namespace dualmap {

/// Throws Error if `format` cannot say every pair that these settings allow. It needs no netlist,
/// so a program can ask before it maps.
void require_format_fits(Format format, const Architecture& arch, const MapParams& params);

/// Throws Error, naming the architecture, if its LUTs are too large for any Xilinx cell.
void require_xilinx_lut_size(const Architecture& arch);

}  // namespace dualmap
