// The LUTs that go back to Yosys: those of a network, and the wide ones among its boxes.
#pragma once

#include <optional>
#include <span>

#include "datapath/wide_luts.hpp"
#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// The wide LUTs are the circuit's last boxes, and their pins are no terminals of the result. Each
/// LUT has its latest input last. Nothing if a box reads its own output, which Yosys cannot take
/// even where no path in the box closes the loop.
[[nodiscard]] std::optional<GivenGates> list_luts(const Circuit& circuit, const LutNetwork& network,
                                                  std::span<const WideLut> wide_luts,
                                                  const Architecture& arch);

}  // namespace dualmap
