#include "simulation/words.hpp"

#include <algorithm>
#include <utility>

namespace dualmap::sim {

Word resized(Word word, std::size_t width, bool is_signed) {
  const Net fill = is_signed && !word.empty() ? word.back() : low;
  word.resize(width, fill);
  return word;
}

Word slice(const Word& word, std::size_t first, std::size_t width) {
  Word part(width, low);
  for (std::size_t i = 0; i < width && first + i < word.size(); ++i) part[i] = word[first + i];
  return part;
}

Word joined(Word lower, const Word& upper) {
  lower.insert(lower.end(), upper.begin(), upper.end());
  return lower;
}

Word inverse(Word word) {
  for (Net& net : word) net = inverse(net);
  return word;
}

Word word_of(std::uint64_t number, std::size_t width) {
  Word word(width);
  for (Net& net : word) net = std::exchange(number, number >> 1U) & 1U;
  return word;
}

Net any_of(Schematic& schematic, const Word& word) {
  Net any = low;
  for (const Net net : word) any = schematic.either(net, any);
  return any;
}

Net several_of(Schematic& schematic, const Word& word) {
  Net any = low;
  Net several = low;
  for (const Net net : word) {
    several = schematic.either(several, schematic.both(any, net));
    any = schematic.either(any, net);
  }
  return several;
}

Net equal(Schematic& schematic, const Word& a, const Word& b) {
  Net all = high;
  for (std::size_t i = 0; i < a.size(); ++i) {
    all = schematic.mux(schematic.differ(a[i], b[i]), low, all);
  }
  return all;
}

Word choose(Schematic& schematic, Net select, const Word& if_high, const Word& if_low) {
  Word result(if_low.size());
  for (std::size_t i = 0; i < result.size(); ++i) {
    result[i] = schematic.mux(select, if_high.at(i), if_low[i]);
  }
  return result;
}

Net look_up(Schematic& schematic, Word table, const Word& index) {
  for (const Net select : index) {
    for (std::size_t i = 0; i < table.size() / 2; ++i) {
      table[i] = schematic.mux(select, table[2 * i + 1], table[2 * i]);
    }
    table.resize(table.size() / 2);
  }
  return table.at(0);
}

Word sum(Schematic& schematic, const Word& a, const Word& b, Net carry) {
  Word result;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const Net passes = schematic.differ(a[i], b[i]);
    result.push_back(schematic.differ(passes, carry));
    carry = schematic.mux(passes, carry, b[i] == low ? low : a[i]);
  }
  result.push_back(carry);
  return result;
}

Word negated(Schematic& schematic, const Word& word) {
  return resized(sum(schematic, inverse(word), Word(word.size(), low), high), word.size());
}

Word product(Schematic& schematic, const Word& a, const Word& b) {
  // Rows that repeat the sign add up to one row, subtracted.
  std::size_t rows = b.size();
  while (rows > 1 && b[rows - 1] == b[rows - 2]) --rows;
  Word total(a.size(), low);
  for (std::size_t row = 0; row < rows; ++row) {
    const std::size_t width = a.size() - row;
    const Word addend = choose(schematic, b[row], slice(a, 0, width), Word(width, low));
    const bool is_sign = row + 1 == rows;
    const Word upper = sum(schematic, slice(total, row, width), is_sign ? inverse(addend) : addend,
                           is_sign ? high : low);
    total = joined(slice(total, 0, row), slice(upper, 0, width));
  }
  return total;
}

Division divide(Schematic& schematic, const Word& dividend, const Word& divisor, bool is_signed) {
  const std::size_t width = dividend.size();
  const auto sign = [&](const Word& word) { return is_signed && width > 0 ? word.back() : low; };
  const auto negated_if = [&](Net condition, const Word& word) {
    return choose(schematic, condition, negated(schematic, word), word);
  };
  const Word numerator = negated_if(sign(dividend), dividend);
  const Word subtrahend = inverse(resized(negated_if(sign(divisor), divisor), width + 1));
  Word quotient(width);
  Word rest(width, low);
  for (std::size_t bit = width; bit-- > 0;) {
    rest = joined({numerator[bit]}, rest);
    const Word less = sum(schematic, rest, subtrahend, high);
    quotient[bit] = less.back();
    rest = choose(schematic, quotient[bit], less, resized(rest, width));
  }
  return {negated_if(schematic.differ(sign(dividend), sign(divisor)), quotient),
          negated_if(sign(dividend), rest)};
}

Word shifted(Schematic& schematic, Word word, const Word& distance, Towards direction, Net fill) {
  if (direction == Towards::high_bits) std::ranges::reverse(word);
  std::size_t stage = 0;
  for (std::size_t step = 1; stage < distance.size() && step < word.size(); ++stage, step *= 2) {
    for (std::size_t i = 0; i < word.size(); ++i) {
      word[i] =
          schematic.mux(distance[stage], i + step < word.size() ? word[i + step] : fill, word[i]);
    }
  }
  const Net too_far = any_of(schematic, slice(distance, stage, distance.size() - stage));
  word = choose(schematic, too_far, Word(word.size(), fill), word);
  if (direction == Towards::high_bits) std::ranges::reverse(word);
  return word;
}

Word tainted_by(Schematic& schematic, const Word& operands, Word result) {
  Net taint = low;
  Net last = low;
  for (const Net net : operands) {
    if (std::exchange(last, net) == net) continue;
    // This is 0, unless the net is unknown.
    taint = schematic.either(schematic.both(net, inverse(schematic.sense(net))), taint);
  }
  for (Net& net : result) net = schematic.mux(taint, unknown, net);
  return result;
}

}  // namespace dualmap::sim
