#pragma once

#include <cstdint>
#include <vector>

#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"
#include "network/sink_use.hpp"
#include "network/xilinx_boxes.hpp"

namespace dualmap {

/// The boxes that sit in a site and leave it by its first output: LUTs and shift registers.
class SeatTakers {
 public:
  explicit SeatTakers(const Circuit& circuit);

  /// Whether the box that drives this source takes the seat. It can take only one.
  bool take(std::uint32_t source, const SinkUse& use);

 private:
  std::vector<CellKind> free_;  // By source.
};

/// What the placer asks of the LUT on any select pin of a carry chain.
[[nodiscard]] SinkUse carry_seat(Placer placer);

/// One for each sink, or none at all if the circuit has no seat.
[[nodiscard]] std::vector<SinkUse> find_sink_uses(const Circuit& circuit, const Architecture& arch);

}  // namespace dualmap
