// Quotient and remainder, from one array.
//
// A row never restores: after a negative remainder, the next row adds the divisor. So each bit of a
// row is one position of a chain. Row i has only the i + 1 bits that can be set, and passes its
// remainder on unchanged while the divisor is longer than that. A small constant divides by tables
// instead, each of which takes the remainder so far and a few more bits (after de Dinechin and
// Didier).
#pragma once

#include <cstddef>
#include <vector>

#include "datapath/draft.hpp"
#include "datapath/words/word_network.hpp"

namespace dualmap {

/// Without the leading bits that say nothing. Divisions with equal ones share an array.
struct DivisionOperands {
  explicit DivisionOperands(const Word& division);
  auto operator<=>(const DivisionOperands&) const = default;

  bool is_signed = false;
  Bus dividend;
  Bus divisor;
};

/// The inputs of a table in each form that is worth a trial, with 0 for the array.
[[nodiscard]] std::vector<unsigned> list_table_sizes(const DivisionOperands& operands,
                                                     unsigned pair_inputs, unsigned lut_size);

struct DivisionResult {
  Bus quotient;
  Bus remainder;
};

/// Both get `width` bits. What is not read of them is left for the draft to remove.
[[nodiscard]] DivisionResult add_divider(Draft& draft, const DivisionOperands& operands,
                                         std::size_t width, unsigned table_inputs);

}  // namespace dualmap
