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
};

using Chain = std::vector<AdderBit>;

struct Adders {
  Draft rest;  ///< The circuit without them. Their outputs are still to be replaced.
  std::vector<Chain> chains{};           ///< The longest first.
  std::vector<std::uint32_t> readers{};  ///< By node, but for the next bit of a carry's own chain.
  std::vector<bool> is_on_pin{};         ///< By literal: a port or another box reads it.
  Node first_gate = 0;
};

[[nodiscard]] bool has_adders(const Circuit& circuit);

/// Equal adders become one. Throws Error if one has an unknown pin, or lies on a loop of gates.
[[nodiscard]] Adders take_adders(const Circuit& circuit);

}  // namespace dualmap
