// Sums and products as heaps of bits by weight.
//
// A sum takes in the heap of an operand that nothing else reads, if that operand cannot overflow or
// its overflow would be cut off anyway.
#pragma once

#include <cstdint>
#include <vector>

#include "datapath/words/survey.hpp"

namespace dualmap {

/// The AND of two nets, times plus or minus two to the power of the column.
struct Term {
  Literal a = literal_true;
  Literal b = literal_true;
  std::uint32_t column = 0;
  bool is_negative = false;
};

struct Heap {
  std::vector<Term> terms;
  /// The sum's bits. They may begin with some of an operand's, which passed this word by.
  Bus outputs;
  bool is_plain = false;  ///< It is the word's own two operands, which one chain adds.
  bool is_taken = false;  ///< It is part of a later heap.
  bool has_altered_part = false;
};

/// By word. Those of other operators, and of words that nothing needs, are empty.
[[nodiscard]] std::vector<Heap> collect_heaps(const WordNetwork& network, const Survey& survey);

/// A bit to add: the AND of two nets, or its inverse.
struct Addend {
  Literal a = literal_true;
  Literal b = literal_true;
  bool is_inverted = false;
};

/// By column, with no negative terms. Each net stands as few times as it can, and the constants are
/// added up, so a constant factor takes one row for each run of ones at most.
[[nodiscard]] std::vector<std::vector<Addend>> sort_into_columns(const Heap& heap);

}  // namespace dualmap
