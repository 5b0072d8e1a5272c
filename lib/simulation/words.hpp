// Operations on words, in the plainest circuits that compute them. Operands have one width.
#pragma once

#include <cstddef>

#include "simulation/schematic.hpp"

namespace dualmap::sim {

[[nodiscard]] Word resized(Word word, std::size_t width, bool is_signed = false);
/// Pads with 0.
[[nodiscard]] Word slice(const Word& word, std::size_t first, std::size_t width);
[[nodiscard]] Word joined(Word lower, const Word& upper);
[[nodiscard]] Word inverse(Word word);
[[nodiscard]] Word word_of(std::uint64_t number, std::size_t width);

Net any_of(Schematic& schematic, const Word& word);
/// Whether two or more bits are high.
Net several_of(Schematic& schematic, const Word& word);
Net equal(Schematic& schematic, const Word& a, const Word& b);
Word choose(Schematic& schematic, Net select, const Word& if_high, const Word& if_low);
/// The entry at this index. The table has one for each.
Net look_up(Schematic& schematic, Word table, const Word& index);
/// One bit wider than the operands.
Word sum(Schematic& schematic, const Word& a, const Word& b, Net carry = low);
Word negated(Schematic& schematic, const Word& word);
/// As wide as the operands.
Word product(Schematic& schematic, const Word& a, const Word& b);

struct Division {
  Word quotient;
  Word remainder;
};
/// Rounds towards 0. The result means nothing where the divisor is 0.
Division divide(Schematic& schematic, const Word& dividend, const Word& divisor, bool is_signed);

enum class Towards : std::uint8_t { low_bits, high_bits };
Word shifted(Schematic& schematic, Word word, const Word& distance, Towards direction, Net fill);

/// The result, but all unknown where any bit of `operands` is, as Verilog's arithmetic has it.
Word tainted_by(Schematic& schematic, const Word& operands, Word result);

}  // namespace dualmap::sim
