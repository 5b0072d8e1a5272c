#pragma once

#include "io/netlist/net_names.hpp"
#include "io/netlist/write_buffer.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// Writes a `.names` for each LUT, and the comment of each site that has two. Threads prepare the
/// text in blocks.
void write_blif_sites(const LutNetwork& netlist, const NetNames& names, unsigned threads,
                      WriteBuffer& out);

}  // namespace dualmap
