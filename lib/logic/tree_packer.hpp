// Packs the operands of one wide AND or XOR into LUTs, the earliest first.
//
// A balanced binary tree takes a level of six-input LUTs for each factor of four in its width;
// packed, it takes one for each factor of six. The packer sees only widths and times, so it serves
// graphs and networks alike.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/small_list.hpp"
#include "logic/truth.hpp"

namespace dualmap {

/// A function that takes `width` pins of the LUT that it joins.
struct TreeOperand {
  std::int32_t arrival = 0;  ///< Of its latest input.
  unsigned width = 1;
};

struct PackedLut {
  SmallList<std::uint32_t, max_lut_size> members;  ///< Operands, and after those, earlier LUTs.
  std::int32_t arrival = 0;
  unsigned width = 0;
};

/// Huffman's rule gives the fewest LUTs, and for single signals the least depth too. Wide operands
/// can defeat it, so the other rule does not let a LUT wait for later ones, as in Francis, Rose and
/// Vranesic's Chortle-d.
enum class PackingRule : std::uint8_t { huffman, by_level };

/// The root comes last. `delays` is by width, up to that of the widest LUT.
[[nodiscard]] std::vector<PackedLut> pack_tree(std::span<const TreeOperand> operands,
                                               PackingRule rule,
                                               std::span<const std::int32_t> delays);

}  // namespace dualmap
