#include "rewire/support_finder.hpp"

#include <algorithm>
#include <bit>

namespace dualmap {
namespace {

constexpr unsigned max_attempts = 6;
constexpr unsigned first_rows_per_signal = 6;
constexpr unsigned rows_per_attempt = 5;
/// The signals tried for the last place but one.
constexpr unsigned most_first_signals = 24;

unsigned pick_bit(Word bits, unsigned start) {
  return (lowest_bit(std::rotr(bits, static_cast<int>(start))) + start) % 64;
}

}  // namespace

SupportFinder::SupportFinder(Patterns& patterns, std::size_t row_words, unsigned lut_size,
                             Random& random)
    : patterns_(patterns),
      random_(random),
      words_(patterns.words()),
      row_words_(row_words),
      max_sets_(std::size_t{1} << std::max(lut_size, truth_variables)),
      confused_(max_sets_ * words_),
      still_confused_(confused_.size()),
      spare_sets_(confused_.size()),
      rows_(max_rows * row_words),
      common_(row_words) {}

/// With more signals than a LUT reads, some sets may be dropped, so that 0 proves nothing.
std::size_t SupportFinder::split(const Word* from, std::size_t count, const SignalList& signals,
                                 std::vector<Word>& sets) {
  for (const Signal id : signals) {
    count = std::min(count, max_sets_ / 2);
    patterns_.charge(10 + count * (8 + words_ * 2 / 3));
    count = patterns_.kernels().split(from, count, patterns_.of(id), demand_.values,
                                      spare_sets_.data(), words_);
    sets.swap(spare_sets_);
    from = sets.data();
  }
  return count;
}

void SupportFinder::start(Demand demand, const SignalList& given) {
  demand_ = demand;
  SignalList signals = given;
  if (signals.empty()) signals.push_back(0);
  num_confused_ = split(demand.care, 1, signals, confused_);
}

std::size_t SupportFinder::pick_pattern(const Word* set, bool value) {
  const std::uint64_t draw = random_.next64();
  for (std::size_t word = (draw >> 32U) * words_ >> 32U;;
       word = word + 1 == words_ ? 0 : word + 1) {
    const Word members = set[word] & negate_if(demand_.values[word], !value);
    if (members != 0) return word * 64 + pick_bit(members, draw % 64);
  }
}

/// False if no divisor can hit some row.
bool SupportFinder::sample_rows(const std::vector<Word>& sets, std::size_t count, unsigned wanted,
                                const BitSet& divisors) {
  std::size_t next = random_.below(static_cast<std::uint32_t>(count));
  for (; wanted > 0 && num_rows_ < max_rows; --wanted, next = next + 1 == count ? 0 : next + 1) {
    const Word* const one = patterns_.row(pick_pattern(&sets[next * words_], true));
    const Word* const zero = patterns_.row(pick_pattern(&sets[next * words_], false));
    Word* const signals = row(num_rows_);
    unsigned size = 0;
    for (std::size_t i = 0; i < row_words_; ++i) {
      signals[i] = (one[i] ^ zero[i]) & divisors.words[i];
      size += count_bits(signals[i]);
    }
    patterns_.charge(45 + 2 * row_words_);
    if (size == 0) return false;
    row_sizes_[num_rows_++] = size;
  }
  return true;
}

Signal SupportFinder::pick_signal(const Word* signals) {
  unsigned size = 0;
  for (std::size_t i = 0; i < row_words_; ++i) size += count_bits(signals[i]);
  unsigned skip = random_.below(size);
  Signal word = 0;
  for (; skip >= count_bits(signals[word]); ++word) skip -= count_bits(signals[word]);
  Word bits = signals[word];
  for (; skip > 0; --skip) bits &= bits - 1;
  patterns_.charge(20 + 2 * row_words_);
  return word * 64 + lowest_bit(bits);
}

bool SupportFinder::hit_with_one(RowSet rows) {
  std::copy_n(row(lowest_bit(rows)), row_words_, common_.begin());
  while ((rows &= rows - 1) != 0) {
    const Word* const signals = row(lowest_bit(rows));
    Word any = 0;
    for (std::size_t i = 0; i < row_words_; ++i) any |= common_[i] &= signals[i];
    patterns_.charge(3 + row_words_ / 2);
    if (any == 0) return false;
  }
  chosen_.push_back(pick_signal(common_.data()));
  return true;
}

/// A signal of the first row that hits many others.
Signal SupportFinder::pick_common(RowSet rows, unsigned first) {
  std::copy_n(row(first), row_words_, common_.begin());
  const unsigned start = random_.below(num_rows_);
  patterns_.charge(count_bits(rows) * (4 + row_words_));
  for (RowSet rest = std::rotr(rows, static_cast<int>(start)); rest != 0; rest &= rest - 1) {
    const Word* const signals = row((lowest_bit(rest) + start) % max_rows);
    Word any = 0;
    for (std::size_t i = 0; i < row_words_; ++i) any |= common_[i] & signals[i];
    const Word keeps_all = any == 0 ? ~Word{0} : 0;
    for (std::size_t i = 0; i < row_words_; ++i) common_[i] &= signals[i] | keeps_all;
  }
  return pick_signal(common_.data());
}

bool SupportFinder::try_signal(Signal id, RowSet rows, unsigned most) {
  RowSet hits = 0;
  for (unsigned index = 0; index < num_rows_; ++index) {
    hits |= (row(index)[id / 64] >> id % 64 & 1U) << index;
  }
  patterns_.charge(10 + num_rows_);
  chosen_.push_back(id);
  if (hit(rows & ~hits, most - 1)) return true;
  chosen_.pop_back();
  return false;
}

/// Recurses once for each signal.
bool SupportFinder::hit(RowSet rows, unsigned most) {
  if (rows == 0) return true;
  if (most == 1) return hit_with_one(rows);
  unsigned sparsest = lowest_bit(rows);
  for (RowSet rest = rows; rest != 0; rest &= rest - 1) {
    if (row_sizes_[lowest_bit(rest)] < row_sizes_[sparsest]) sparsest = lowest_bit(rest);
  }
  const Signal greedy = pick_common(rows, sparsest);
  if (try_signal(greedy, rows, most)) return true;
  if (most > 2) {
    const Signal other = pick_common(rows, sparsest);
    return most == 3 && other != greedy && try_signal(other, rows, most);
  }
  unsigned tries = most_first_signals;
  const std::size_t start = random_.below(static_cast<std::uint32_t>(row_words_));
  for (std::size_t i = 0; i < row_words_; ++i) {
    const auto word = static_cast<Signal>((start + i) % row_words_);
    for (Word rest = row(sparsest)[word]; rest != 0; --tries) {
      if (tries == 0) return false;
      const unsigned bit = pick_bit(rest, random_.below(64));
      rest &= ~BitSet::bit(bit);
      if (try_signal(word * 64 + bit, rows, most)) return true;
    }
  }
  return false;
}

bool SupportFinder::extend(const BitSet& divisors, unsigned most, SignalList& found) {
  if (!needs_more()) return true;
  if (most == 0) return false;
  num_rows_ = 0;
  if (!sample_rows(confused_, num_confused_, std::min(most * first_rows_per_signal, max_rows / 2),
                   divisors))
    return false;
  for (unsigned attempt = 0; attempt < max_attempts; ++attempt) {
    chosen_ = {};
    if (!hit(~RowSet{0} >> (max_rows - num_rows_), most)) return false;
    const std::size_t left = split(confused_.data(), num_confused_, chosen_, still_confused_);
    if (left == 0) {
      for (const Signal id : chosen_) found.push_back(id);
      return true;
    }
    if (!sample_rows(still_confused_, left, rows_per_attempt, divisors)) return false;
  }
  return false;
}

}  // namespace dualmap
