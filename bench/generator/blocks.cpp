#include "blocks.hpp"

#include <algorithm>
#include <utility>

namespace dualmap::generator {
namespace {

struct Digit {
  Bit sum, carry;
};

Digit half_adder(Gates& gates, Bit a, Bit b) {
  const Bit carry = gates.both(a, b);
  return {gates.both(gates.either(a, b), invert(carry)), carry};
}

Digit full_adder(Gates& gates, Bit a, Bit b, Bit c) {
  const Digit first = half_adder(gates, a, b);
  const Digit second = half_adder(gates, first.sum, c);
  return {second.sum, gates.either(first.carry, second.carry)};
}

/// One layer of a Wallace tree.
std::vector<Word> compress(Gates& gates, std::vector<Word> columns) {
  std::vector<Word> next(columns.size() + 1);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    Word& column = columns[i];
    column.resize((column.size() + 2) / 3 * 3, zero);
    for (std::size_t j = 0; j < column.size(); j += 3) {
      const Digit digit = full_adder(gates, column[j], column[j + 1], column[j + 2]);
      next[i].push_back(digit.sum);
      if (digit.carry != zero) next[i + 1].push_back(digit.carry);
    }
  }
  next.pop_back();
  return next;
}

}  // namespace

Word ripple_adder(Gates& gates, const Word& a, const Word& b) {
  Word sum;
  Bit carry = zero;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const Digit digit = full_adder(gates, a[i], b[i], carry);
    sum.push_back(digit.sum);
    carry = digit.carry;
  }
  sum.push_back(carry);
  return sum;
}

Word prefix_adder(Gates& gates, const Word& a, const Word& b) {
  Word sum, carries;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const Digit digit = half_adder(gates, a[i], b[i]);
    sum.push_back(digit.sum);
    carries.push_back(digit.carry);
  }
  Word passes = sum;
  for (std::size_t span = 1; span < a.size(); span *= 2) {
    for (std::size_t i = span; i < a.size(); ++i) {
      if ((i & span) == 0) continue;
      const std::size_t below = i / span * span - 1;
      carries[i] = gates.either(carries[i], gates.both(passes[i], carries[below]));
      if (i >= 2 * span) passes[i] = gates.both(passes[i], passes[below]);
    }
  }
  for (std::size_t i = 1; i < a.size(); ++i) sum[i] = gates.differ(sum[i], carries[i - 1]);
  sum.push_back(carries.back());
  return sum;
}

Word multiplier(Gates& gates, const Word& a, const Word& b) {
  std::vector<Word> columns(a.size() + b.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) columns[i + j].push_back(gates.both(a[i], b[j]));
  }
  while (std::any_of(columns.begin(), columns.end(), [](const Word& w) { return w.size() > 2; })) {
    columns = compress(gates, std::move(columns));
  }
  Word first, second;
  for (Word& column : columns) {
    column.resize(2, zero);
    first.push_back(column[0]);
    second.push_back(column[1]);
  }
  Word product = prefix_adder(gates, first, second);
  product.pop_back();
  return product;
}

Word comparator(Gates& gates, const Word& a, const Word& b) {
  Word less, equal;
  for (std::size_t i = 0; i < a.size(); ++i) {
    less.push_back(gates.both(invert(a[i]), b[i]));
    equal.push_back(invert(gates.either(less[i], gates.both(a[i], invert(b[i])))));
  }
  for (std::size_t span = 1; span < a.size(); span *= 2) {
    for (std::size_t i = 0; i + span < a.size(); i += 2 * span) {
      less[i] = gates.either(less[i + span], gates.both(equal[i + span], less[i]));
      equal[i] = gates.both(equal[i + span], equal[i]);
    }
  }
  return {less[0], equal[0]};
}

Word choose_word(Gates& gates, Bit select, const Word& if_one, const Word& if_zero) {
  Word chosen;
  for (std::size_t i = 0; i < if_one.size(); ++i) {
    chosen.push_back(gates.choose(select, if_one[i], if_zero[i]));
  }
  return chosen;
}

Word mux_tree(Gates& gates, const Word& select, std::vector<Word> words) {
  for (const Bit bit : select) {
    for (std::size_t i = 0; i < words.size() / 2; ++i) {
      words[i] = choose_word(gates, bit, words[2 * i + 1], words[2 * i]);
    }
    words.resize(words.size() / 2);
  }
  return words[0];
}

Word decoder(Gates& gates, const Word& address, Bit enable) {
  Word lines = {enable};
  for (const Bit bit : address) {
    const std::size_t half = lines.size();
    for (std::size_t i = 0; i < half; ++i) {
      lines.push_back(gates.both(lines[i], bit));
      lines[i] = gates.both(lines[i], invert(bit));
    }
  }
  return lines;
}

Word control_logic(Gates& gates, Word signals, Random& random) {
  const auto width = static_cast<std::uint32_t>(signals.size());
  Word known = signals;
  const auto any_known = [&] {
    const Bit bit = known[random.below(static_cast<std::uint32_t>(known.size()))];
    return bit ^ random.below(2);
  };
  for (std::uint32_t layers = 3 + random.below(5); layers > 0; --layers) {
    // Every gate reads the one before it in its column, so none is left unused.
    for (std::uint32_t i = 0; i < width; ++i) {
      const Bit own = signals[i] ^ random.below(2);
      const Bit near = signals[(i + 1 + random.below(4)) % width];
      const Bit other = any_known();
      const std::uint32_t kind = random.below(10);
      if (kind == 0) {
        signals[i] = gates.differ(own, other);
      } else if (kind == 1) {
        signals[i] = gates.choose(other, own, near);
      } else if (kind < 5) {
        signals[i] = gates.either(own, gates.both(near, other));
      } else {
        signals[i] = gates.both(own, other);
      }
    }
    known.insert(known.end(), signals.begin(), signals.end());
  }
  return signals;
}

}  // namespace dualmap::generator
