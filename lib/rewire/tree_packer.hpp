// Packs the operands of one wide AND or XOR into LUTs, the earliest first.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "logic/operands.hpp"
#include "network/make_function.hpp"
#include "target/delay_model.hpp"

namespace dualmap {

struct WideGate {
  Connective connective = Connective::conjunction;
  bool is_inverted = false;
  std::vector<LutFunction> operands{};
};

/// Huffman's rule gives the fewest LUTs, and for single signals the least depth too. Wide operands
/// can defeat it, so the other rule does not let a LUT wait for later ones.
enum class PackingRule : std::uint8_t { huffman, by_level };

struct Packing {
  std::vector<LutFunction> luts;  ///< The root last.
  Time arrival = 0;
};

/// `arrivals` is by signal, and the new LUTs read each other as the signals after those. Fails if
/// operands cancel.
[[nodiscard]] std::optional<Packing> pack_operands(const WideGate& gate, PackingRule rule,
                                                   const std::vector<Time>& arrivals,
                                                   const DelayModel& delays, unsigned lut_size);

}  // namespace dualmap
