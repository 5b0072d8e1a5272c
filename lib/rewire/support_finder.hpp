// Finds a few signals from which a demand can be computed.
//
// They must tell apart every two patterns on which the demand differs. Each such two give a row of
// bits, the signals that do so, and the task is to hit all rows. A handful of rows is sampled and
// hit; if patterns are still confused, they supply further rows.
#pragma once

#include <vector>

#include "base/small_list.hpp"
#include "rewire/patterns.hpp"

namespace dualmap {

using SignalList = SmallList<Signal, 4 * max_lut_size>;

class SupportFinder {
 public:
  SupportFinder(Patterns& patterns, std::size_t row_words, unsigned lut_size, Random& random);

  /// Starts a search in which these signals are given.
  void start(Demand demand, const SignalList& given);
  [[nodiscard]] bool needs_more() const { return num_confused_ > 0; }
  /// Appends at most `most` of `divisors` to `found`, which suffice with the given signals. Beyond
  /// a LUT's signals in all that is only likely. False if none were found.
  bool extend(const BitSet& divisors, unsigned most, SignalList& found);

 private:
  using RowSet = std::uint64_t;
  static constexpr unsigned max_rows = 64;

  /// Returns the number of sets, which are then in `sets`.
  std::size_t split(const Word* from, std::size_t count, const SignalList& signals,
                    std::vector<Word>& sets);
  std::size_t pick_pattern(const Word* set, bool value);
  bool sample_rows(const std::vector<Word>& sets, std::size_t count, unsigned wanted,
                   const BitSet& divisors);
  [[nodiscard]] Word* row(unsigned index) { return &rows_[index * row_words_]; }
  bool hit(RowSet rows, unsigned most);
  bool hit_with_one(RowSet rows);
  bool try_signal(Signal id, RowSet rows, unsigned most);
  Signal pick_common(RowSet rows, unsigned first);
  Signal pick_signal(const Word* signals);

  Patterns& patterns_;
  Random& random_;
  std::size_t words_;
  std::size_t row_words_;
  std::size_t max_sets_;
  Demand demand_{};
  // Sets of patterns that the signals do not tell apart, though the demand does.
  std::vector<Word> confused_;
  std::size_t num_confused_ = 0;
  std::vector<Word> still_confused_;
  std::vector<Word> spare_sets_;
  std::vector<Word> rows_;
  std::array<unsigned, max_rows> row_sizes_{};
  unsigned num_rows_ = 0;
  std::vector<Word> common_;
  SignalList chosen_;
};

}  // namespace dualmap
