// Finds mapped logic that LUTs wider than a site would hold in fewer sites.
//
// A table such as an S-box has few inputs and no structure. Its outputs share many small LUTs, so
// only replacing all of them sets those free, which no choice of one cut at a time can see.
#pragma once

#include <span>
#include <vector>

#include "abc9/device.hpp"
#include "logic/wide_truth.hpp"
#include "network/circuit.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

struct WideLut {
  Signal root = 0;
  std::vector<Signal> inputs;
  LargestTruth truth = 0;
};

/// Each replaces the LUT `root` of the network. None, if that would save nothing.
[[nodiscard]] std::vector<WideLut> find_wide_luts(const LutNetwork& network,
                                                  const Abc9Device& device);

/// The circuit with the network's logic, in which the wide LUTs are its last boxes, in order.
[[nodiscard]] Circuit box_wide_luts(const Circuit& circuit, const LutNetwork& network,
                                    std::span<const WideLut> wide_luts, const Abc9Device& device);

}  // namespace dualmap
