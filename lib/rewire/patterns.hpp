// The value of every signal on a set of input patterns, kept both by signal and by pattern.
//
// With few inputs the set is complete, and what holds on it is proved. Otherwise it starts random,
// and takes in each counterexample, so that the same wrong guess is not made twice.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "rewire/live_network.hpp"
#include "rewire/word_kernels.hpp"

namespace dualmap {

/// PinValues for a LUT of any size.
using LutValues = std::array<const Word*, max_lut_size>;

/// Those that the kernels take.
inline PinValues lower_pins(const LutValues& pins) {
  PinValues lower{};
  std::copy_n(pins.begin(), lower.size(), lower.begin());
  return lower;
}

class Patterns {
 public:
  Patterns(const LiveNetwork& network, const WordKernels& kernels, Random& random);

  [[nodiscard]] const WordKernels& kernels() const { return kernels_; }
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] const Word* of(Signal id) const { return &by_signal_[id * words_]; }
  /// A bit for each signal.
  [[nodiscard]] const Word* row(std::size_t pattern) const {
    return &by_pattern_[pattern * row_words_];
  }
  template <typename Signals>
  [[nodiscard]] LutValues pins(const Signals& signals) const {
    LutValues values;
    values.fill(of(0));
    unsigned pin = 0;
    for (const Signal id : signals) values[pin++] = of(id);
    return values;
  }

  void simulate(const LutFunction& function, const LutValues& pins, Word* result);
  /// The rows of the pins that the demand sets to 1 and to 0.
  [[nodiscard]] Partial<LutTruth> project(Demand demand, const LutValues& pins, unsigned size);
  /// Sets a signal's values from a function. Returns whether they changed.
  bool update(Signal id, const LutFunction& function);
  /// The same for a spare, which has no bit in the rows before its next `update`.
  void sketch(Signal id, const LutFunction& function);
  /// Changes one pattern to agree with these literals on the inputs among them.
  void learn(std::span<const Literal> literals);

  void charge(Work amount) { work_ += amount; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  void draw_inputs(Random& random);
  void transpose();
  void flip(Signal id, std::size_t pattern);

  const LiveNetwork& network_;
  const WordKernels& kernels_;
  bool is_complete_;
  std::size_t words_;
  std::size_t row_words_;
  std::vector<Word> by_signal_;
  std::vector<Word> by_pattern_;
  std::vector<Word> in_rows_;  // By signal: the values that by_pattern_ has.
  std::vector<Word> scratch_;
  std::size_t next_learnt_ = 0;
  std::vector<std::pair<Time, Signal>> pending_;
  BitSet is_pending_;
  Work work_ = 0;
};

}  // namespace dualmap
