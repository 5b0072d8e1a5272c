// Which Xilinx cell a box is, by the name of its model, and which bit of which port each pin is.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "network/circuit.hpp"

namespace dualmap {

/// The box for a full adder whose form dualmap may choose: from A, B and CI to Y and CO.
inline constexpr std::string_view adder_model = "dualmap_adder";

/// Of a CARRY4, and of each half of a CARRY8.
inline constexpr std::size_t carry_cell_bits = 4;

enum class CellKind : std::uint8_t {
  other,
  carry,
  first_wide_mux,  ///< MUXF7, which LUTs feed.
  later_wide_mux,
  flip_flop,
  lut,
  lut_ram,
  shift_register,
  block_ram,
};

struct CellPin {
  std::string_view port;  ///< "S" of "S[2]".
  unsigned bit = 0;
  std::uint32_t terminal = 0;  ///< A sink for an input, a source for an output.
};

struct XilinxBox {
  XilinxBox(const Circuit& circuit, const Box& box);

  [[nodiscard]] std::optional<std::uint32_t> sink(std::string_view port, unsigned bit) const;

  CellKind kind = CellKind::other;
  std::vector<CellPin> inputs;
  std::vector<CellPin> outputs;
};

/// Those of a known kind.
[[nodiscard]] std::vector<XilinxBox> list_xilinx_boxes(const Circuit& circuit);

}  // namespace dualmap
