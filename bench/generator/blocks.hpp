// The parts that a synthesis tool makes of word-level operators. Operands have equal widths.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "gates.hpp"

namespace dualmap::generator {

Word ripple_adder(Gates& gates, const Word& a, const Word& b);
Word prefix_adder(Gates& gates, const Word& a, const Word& b);
Word multiplier(Gates& gates, const Word& a, const Word& b);
/// Two bits: less and equal.
Word comparator(Gates& gates, const Word& a, const Word& b);
Word choose_word(Gates& gates, Bit select, const Word& if_one, const Word& if_zero);
/// Takes a word for each value of `select`.
Word mux_tree(Gates& gates, const Word& select, std::vector<Word> words);
Word decoder(Gates& gates, const Word& address, Bit enable);
/// A few layers of random gates, each as wide as `signals`.
Word control_logic(Gates& gates, Word signals, Random& random);

}  // namespace dualmap::generator
