#pragma once

#include <span>

#include "map/cover/cover.hpp"
#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// Turns a cover into LUTs: wires vanish, equal LUTs merge, and each LUT takes the polarity that
/// its sinks need. `inner_nets` are over the subject graph's literals. The cover's pairs carry over
/// unchecked, since these steps can change a LUT's inputs.
[[nodiscard]] LutNetwork build_network(const Cover& cover, std::span<const InnerNet> inner_nets);

/// The same, but the network can take over the memory of the cover's cuts.
[[nodiscard]] LutNetwork build_network(Cover&& cover, std::span<const InnerNet> inner_nets);

}  // namespace dualmap::inline DUALMAP_WIDTH
