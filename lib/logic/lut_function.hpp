#pragma once

#include "logic/support.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// What a LUT computes, from the first cut to the written netlist. Pin i reads `inputs.ids[i]`, and
/// is variable i of the table, which depends on every pin.
struct LutFunction {
  Support inputs;
  LutTruth truth = 0;

  /// A constant, a buffer or an inverter. Inside the logic it needs no LUT.
  [[nodiscard]] bool is_wire() const { return inputs.ids[1] == 0; }
  bool operator==(const LutFunction&) const = default;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
