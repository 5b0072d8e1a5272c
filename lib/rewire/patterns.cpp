#include "rewire/patterns.hpp"

#include <algorithm>
#include <functional>

namespace dualmap {
namespace {

constexpr Work work_per_flip = 2;
/// Up to here all patterns are quicker than the solver.
constexpr unsigned most_complete_inputs = 14;

std::size_t count_words(const LiveNetwork& network, bool is_complete) {
  const unsigned inputs = network.first_lut() - first_source_signal;
  if (is_complete) return std::size_t{1} << (std::max(inputs, 8U) - truth_variables);
  return network.capacity() <= 192 ? 8 : network.capacity() <= 1024 ? 16 : 32;
}

void transpose_square(std::array<Word, 64>& words) {
  for (unsigned step = 0; step < truth_variables; ++step) {
    const unsigned distance = 1U << step;
    for (unsigned i = 0; i < 64; i = (i + distance + 1) & ~distance) {
      const Word moved = (words[i] >> distance ^ words[i + distance]) & ~variable_truth[step];
      words[i + distance] ^= moved;
      words[i] ^= moved << distance;
    }
  }
}

constexpr std::size_t count_table_words(unsigned size) {
  return size <= truth_variables ? 1 : std::size_t{1} << (size - truth_variables);
}

/// The patterns of one word on which the pins past the sixth select this word of a table.
Word where_upper_pins_are(std::size_t row, const LutValues& pins, std::size_t at) {
  Word patterns = ~Word{0};
  for (unsigned pin = truth_variables; pin < max_lut_size; ++pin, row /= 2)
    patterns &= negate_if(pins[pin][at], row % 2 == 0);
  return patterns;
}

}  // namespace

Patterns::Patterns(const LiveNetwork& network, const WordKernels& kernels, Random& random)
    : network_(network),
      kernels_(kernels),
      is_complete_(network.first_lut() - first_source_signal <= most_complete_inputs),
      words_(count_words(network, is_complete_)),
      row_words_(network.live().words.size()),
      by_signal_(network.capacity() * words_),
      by_pattern_(by_signal_.size()),
      scratch_(words_),
      is_pending_(network.capacity()) {
  draw_inputs(random);
  for (Signal id = network.first_lut(); network[id].is_live; ++id) sketch(id, network.function(id));
  transpose();
}

/// Control logic is mostly wide ANDs and ORs, which even odds would never switch.
void Patterns::draw_inputs(Random& random) {
  for (Signal id = first_source_signal; id < network_.first_lut(); ++id) {
    for (std::size_t word = 0; word < words_; ++word) {
      Word& bits = by_signal_[id * words_ + word];
      if (is_complete_) {
        const unsigned input = id - first_source_signal;
        bits = input < truth_variables
                   ? variable_truth[input]
                   : negate_if(0, (word >> (input - truth_variables) & 1U) != 0);
        continue;
      }
      bits = random.next64();
      if (word % 4 < 2) continue;
      for (std::size_t more = 1 + word / 4 % 4; more > 0; --more) bits &= random.next64();
      bits = negate_if(bits, word % 2 != 0);
    }
  }
}

void Patterns::transpose() {
  std::array<Word, 64> square{};
  for (std::size_t group = 0; group < row_words_; ++group) {
    for (std::size_t word = 0; word < words_; ++word) {
      for (std::size_t i = 0; i < 64; ++i) square[i] = by_signal_[(group * 64 + i) * words_ + word];
      transpose_square(square);
      for (std::size_t i = 0; i < 64; ++i) {
        by_pattern_[(word * 64 + i) * row_words_ + group] = square[i];
      }
    }
  }
  in_rows_ = by_signal_;
  work_ += 12 * by_signal_.size();
}

void Patterns::simulate(const LutFunction& function, const LutValues& pins, Word* result) {
  const unsigned size = function.inputs.size();
  const std::span<const Truth> table = words_of(function.truth).first(count_table_words(size));
  work_ += table.size() * (20 + words_ * std::max(size, 3U) * 2 / 3);
  if (table.size() == 1) return kernels_.simulate(table[0], lower_pins(pins), size, result, words_);
  std::fill_n(result, words_, 0);
  for (std::size_t row = 0; row < table.size(); ++row) {
    kernels_.simulate(table[row], lower_pins(pins), truth_variables, scratch_.data(), words_);
    for (std::size_t at = 0; at < words_; ++at)
      result[at] |= scratch_[at] & where_upper_pins_are(row, pins, at);
  }
}

Partial<LutTruth> Patterns::project(Demand demand, const LutValues& pins, unsigned size) {
  work_ += (4 + words_ / 3) << std::max(size, 4U);
  if (count_table_words(size) == 1) {
    const auto [on, off] = kernels_.project(demand, lower_pins(pins), size, words_);
    return {on, off};
  }
  Partial<LutTruth> result;
  for (std::size_t row = 0; row < count_table_words(size); ++row) {
    for (std::size_t at = 0; at < words_; ++at)
      scratch_[at] = demand.care[at] & where_upper_pins_are(row, pins, at);
    const auto [on, off] = kernels_.project({demand.values, scratch_.data()}, lower_pins(pins),
                                            truth_variables, words_);
    words_of(result.on)[row] = on;
    words_of(result.off)[row] = off;
  }
  for (unsigned pin = size; pin < max_lut_size; ++pin) result = result.without(pin);
  return result;
}

void Patterns::sketch(Signal id, const LutFunction& function) {
  simulate(function, pins(function.inputs), &by_signal_[id * words_]);
}

bool Patterns::update(Signal id, const LutFunction& function) {
  sketch(id, function);
  Work flips = 0;
  for (std::size_t word = 0; word < words_; ++word) {
    const Word now = by_signal_[id * words_ + word];
    Word* const rows = &by_pattern_[word * 64 * row_words_ + id / 64];
    for (Word rest = now ^ std::exchange(in_rows_[id * words_ + word], now); rest != 0;
         rest &= rest - 1) {
      rows[lowest_bit(rest) * row_words_] ^= BitSet::bit(id);
      ++flips;
    }
  }
  work_ += words_ + flips * work_per_flip;
  return flips > 0;
}

void Patterns::flip(Signal id, std::size_t pattern) {
  const Word bit = Word{1} << pattern % 64;
  by_signal_[id * words_ + pattern / 64] ^= bit;
  in_rows_[id * words_ + pattern / 64] ^= bit;
  by_pattern_[pattern * row_words_ + id / 64] ^= BitSet::bit(id);
  for (const Signal reader : network_.readers(id)) {
    if (is_pending_.contains(reader)) continue;
    is_pending_.insert(reader);
    pending_.emplace_back(network_.arrival(reader), reader);
    std::ranges::push_heap(pending_, std::greater{});
  }
}

/// The other inputs stay, so whatever the pattern showed in other logic survives.
void Patterns::learn(std::span<const Literal> literals) {
  const std::size_t pattern = next_learnt_ % words_ * 64 + next_learnt_ / words_ % 64;
  ++next_learnt_;
  const auto value = [&](Signal id) { return row(pattern)[id / 64] >> id % 64 & 1U; };
  for (const Literal literal : literals) {
    const Signal id = node_of(literal);
    if (!network_.is_lut(id) && value(id) == (literal & 1U)) flip(id, pattern);
  }
  while (!pending_.empty()) {
    std::ranges::pop_heap(pending_, std::greater{});
    const Signal id = pending_.back().second;
    pending_.pop_back();
    is_pending_.erase(id);
    const LutFunction& function = network_.function(id);
    Word index = 0;
    for (unsigned pin = 0; pin < network_[id].size; ++pin)
      index |= value(function.inputs.ids[pin]) << pin;
    if (value_at(function.truth, index) != (value(id) != 0)) flip(id, pattern);
    work_ += 60;
  }
}

}  // namespace dualmap
