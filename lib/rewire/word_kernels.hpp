// The loops that run over all patterns. Each is compiled twice, and gives the same bits either way.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "logic/partial_truth.hpp"

namespace dualmap {

/// A signal's values on 64 patterns.
using Word = std::uint64_t;
/// Every array of words is a multiple of this long.
inline constexpr std::size_t words_per_block = 4;

/// The values at a LUT's pins. Unused pins are all 0.
using PinValues = std::array<const Word*, truth_variables>;

/// What a LUT must compute: `values`, on the patterns in `care`.
struct Demand {
  const Word* values;
  const Word* care;
};

/// For each row of up to five free pins, the rows of six bound pins that occur with it, where the
/// demand is 1 and where it is 0.
struct Chart {
  static constexpr unsigned free_rows = 32;
  [[nodiscard]] PartialTruth row(unsigned index) const {
    return {cells[3 * free_rows + index], cells[2 * free_rows + index]};
  }
  std::array<Truth, std::size_t{4} * free_rows> cells{};  ///< By care, value and row.
};

struct WordKernels {
  void (*simulate)(Truth truth, const PinValues& pins, unsigned size, Word* result,
                   std::size_t words);
  /// Splits `count` sets of patterns by a signal, and keeps the halves on which `values` has both
  /// a 0 and a 1. Returns their number. `halves` needs room for all.
  std::size_t (*split)(const Word* sets, std::size_t count, const Word* signal, const Word* values,
                       Word* halves, std::size_t words);
  /// The rows of the pins that the demand sets to 1 and to 0.
  PartialTruth (*project)(Demand demand, const PinValues& pins, unsigned size, std::size_t words);
  /// Enters the words from `begin` to `end`.
  void (*tabulate)(Demand demand, const PinValues& free, const PinValues& bound, std::size_t begin,
                   std::size_t end, Chart& chart);
};

[[nodiscard]] const WordKernels& word_kernels(bool vector_instructions);

}  // namespace dualmap
