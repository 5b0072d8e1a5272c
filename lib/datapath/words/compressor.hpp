// Reduces a heap of bits to their sum, a column at a time and the earliest bits first.
//
// A site of LUT counters removes one bit: a full adder is a pair, and six bits are counted in three
// sites but one level. A position of a carry chain removes up to two, but is slower: its LUT takes
// the parity of five bits beside a sixth, and the next position takes their two carries (after Kumm
// and Zipf, and Preußer). The last chain takes a full adder into each LUT, and so adds three
// operands.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "datapath/draft.hpp"
#include "datapath/words/site_model.hpp"

namespace dualmap {

struct Columns {
  std::vector<std::vector<Forecast>> bits;
  std::vector<bool> is_registered;  ///< One flip-flop alone reads the column's sum.
};

/// The counters whose number a recipe limits, in the order in which a column takes them. Full
/// adders reduce what is left.
enum Counter : std::uint8_t {
  chained_functions,  ///< Two functions, such as partial products, in a position of a chain.
  three_functions,    ///< A full adder in two sites.
  two_functions,      ///< A full adder in one site, with a net as its third input.
  chained_parity,
  six_bits,
  five_in_last_chain,  ///< Its LUT takes the parity of five bits in place of three.
  counter_kinds,
};

struct Recipe {
  using Counts = std::array<std::uint16_t, counter_kinds>;
  std::vector<Counts> columns;
  unsigned chain_length = 0;  ///< A chain other than the last ends after so many positions.
};

struct Compression {
  std::vector<Forecast> sum;
  double sites = 0;
  double time = 0;
  std::vector<Recipe::Counts> used;
};

/// Without a draft it only forecasts, and the nets of the sum mean nothing.
[[nodiscard]] Compression compress(const Columns& columns, const Recipe& recipe,
                                   const SiteModel& model, Draft* draft);

/// Seeks the least product of the sites and this power of the time, in so many changes.
[[nodiscard]] Recipe find_recipe(const Columns& columns, const SiteModel& model, double haste,
                                 std::size_t changes);

}  // namespace dualmap
