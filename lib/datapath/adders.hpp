// Takes the full adders out of a circuit, and strings them into chains along their carries.
#pragma once

#include <cstdint>
#include <vector>

#include "datapath/draft.hpp"

namespace dualmap {

struct AdderBit {
  Literal a = 0;
  Literal b = 0;
  Literal carry_in = 0;
  Literal sum = 0;
  Literal carry_out = 0;
  bool starts_chain = false;
};

using Chain = std::vector<AdderBit>;

struct Adders {
  Draft rest;  ///< The circuit without them. Their outputs are still to be replaced.
  std::vector<Chain> chains{};           ///< The longest first.
  std::vector<std::uint32_t> readers{};  ///< By node, but for the next bit of a carry's own chain.
  std::vector<bool> is_on_pin{};         ///< By literal: a port or another box reads it.
  Node first_gate = 0;
};

struct SumAndCarry {
  Literal sum = literal_false;
  Literal carry = literal_false;
};

/// A full adder in gates. The last input has the shortest path.
SumAndCarry add_three_bits(Draft& draft, Literal a, Literal b, Literal c);

/// Adds the boxes of one chain. It never continues another, even if it takes that one's carry: the
/// rows of a divider would become one column of slices, taller than a device.
class ChainWriter {
 public:
  explicit ChainWriter(Literal carry_in = literal_false) : carry_(carry_in) {}

  /// Returns the sum. A position with two constant inputs takes no box.
  Literal add(Draft& draft, Literal a, Literal b);
  [[nodiscard]] Literal carry() const { return carry_; }

 private:
  Literal carry_;
  bool has_box_ = false;
};

[[nodiscard]] bool has_adders(const Circuit& circuit);

/// Equal adders become one. Throws Error if one has an unknown pin, or lies on a loop of gates.
[[nodiscard]] Adders take_adders(const Circuit& circuit);

}  // namespace dualmap
