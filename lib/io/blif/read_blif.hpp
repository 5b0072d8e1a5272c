#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// The net of BlifFlatView behind each source and sink of a circuit; no_net for an open pin.
struct BlifTerminals {
  std::vector<std::uint32_t> sources;
  std::vector<std::uint32_t> sinks;
};

/// Reads and flattens BLIF from decoded text, which is freed before the logic is built.
[[nodiscard]] Circuit read_blif(std::string text, const Diagnostics& diagnostics,
                                std::span<const BoxPorts> library = {},
                                BlifTerminals* terminals = nullptr);

}  // namespace dualmap
