// Finds buses of multiplexers, and builds each anew on select lines in a binary code.
//
// For one bit, the LUTs that recode the lines cost more than they save, so no pass that looks at a
// window finds this. It pays when a whole bus shares them (after Metzgen and Nancekievill).
#pragma once

#include <vector>

#include "datapath/words/word_network.hpp"

namespace dualmap {

struct RecodedBus {
  Replacements replacements;
  std::size_t saved_pins = 0;
};

struct RecodedBuses {
  WordNetwork network;  ///< With the new gates, which nothing reads yet.
  /// The greatest promise first. They keep every function, so any of them can be made together.
  std::vector<RecodedBus> buses{};
};

/// Roughly the pins that the best bus would save. It takes far less time than recoding.
[[nodiscard]] std::size_t forecast_bus_saving(const Aig& aig);

[[nodiscard]] RecodedBuses recode_buses(const WordNetwork& network);

}  // namespace dualmap
