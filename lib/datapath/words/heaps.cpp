#include "datapath/words/heaps.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>
#include <utility>

namespace dualmap {
namespace {

/// The range of a longer sum is not worked out, so it counts as overflowing.
constexpr std::size_t widest_exact_sum = 48;
/// A row of conditional additions has a heap for each, which grow with the square of its length.
constexpr std::size_t most_terms = 1U << 13U;

/// The bits of an operand. A sign that repeats to the top counts once, with a negative weight.
std::vector<Term> terms_of(const Bus& bus, std::size_t width) {
  std::size_t sign = width - 1;
  while (sign > 0 && bit_or(bus, sign - 1) == bit_or(bus, width - 1)) --sign;
  std::vector<Term> terms;
  for (std::uint32_t bit = 0; bit <= sign; ++bit) {
    if (bit_or(bus, bit) != literal_false)
      terms.push_back(
          {.a = bus[bit], .column = bit, .is_negative = bit == sign && sign + 1 < width});
  }
  return terms;
}

void add_constant(std::vector<Term>& terms, std::int64_t value, std::size_t column) {
  for (std::int64_t rest = std::abs(value); rest != 0; rest /= 2, ++column) {
    if (rest % 2 == 1)
      terms.push_back({.column = static_cast<std::uint32_t>(column), .is_negative = value < 0});
  }
}

/// What to add to the terms, in units of the next weight, so that they equal the outputs as a
/// number.
std::optional<std::int64_t> find_exact_offset(const Heap& heap, bool is_signed) {
  if (heap.outputs.size() > widest_exact_sum) return {};
  std::int64_t least = 0;
  std::int64_t most = 0;
  for (const Term& term : heap.terms) {
    const std::int64_t weight = (term.is_negative ? -1 : 1) * (std::int64_t{1} << term.column);
    const bool is_constant = term.a == literal_true && term.b == literal_true;
    if (is_constant || weight < 0) least += weight;
    if (is_constant || weight > 0) most += weight;
  }
  const std::int64_t middle = is_signed ? std::int64_t{1} << (heap.outputs.size() - 1) : 0;
  const std::int64_t wraps = (least + middle) >> heap.outputs.size();
  return wraps == (most + middle) >> heap.outputs.size() ? std::optional(-wraps) : std::nullopt;
}

class HeapCollector {
 public:
  HeapCollector(const WordNetwork& network, const Survey& survey)
      : network_(network), survey_(survey), heaps_(network.words.size()) {}

  std::vector<Heap> collect() && {
    for (const std::uint32_t vertex : survey_.order) {
      if (vertex < survey_.nodes) continue;
      const std::size_t index = vertex - survey_.nodes;
      const Word& word = network_.words[index];
      if (!is_sum(word.kind)) continue;
      Heap& heap = heaps_[index];
      heap.outputs = word.outputs;
      heap.outputs.resize(survey_.widths[index]);
      if (word.kind == WordKind::mul) {
        multiply(heap, word);
      } else {
        add(heap, word);
      }
      std::erase_if(heap.terms,
                    [&](const Term& term) { return term.column >= heap.outputs.size(); });
    }
    return std::move(heaps_);
  }

 private:
  static void multiply(Heap& heap, const Word& word) {
    const std::vector<Term> rows = terms_of(word.b, heap.outputs.size());
    for (const Term& a : terms_of(word.a, heap.outputs.size())) {
      for (const Term& b : rows)
        heap.terms.push_back({a.a, b.a, a.column + b.column, a.is_negative != b.is_negative});
    }
  }

  void add(Heap& heap, const Word& word) {
    const std::size_t width = heap.outputs.size();
    heap.is_plain = true;
    if (word.carry != literal_false) heap.terms.push_back({.a = word.carry});
    for (Bus operand : {word.a, word.b}) {
      operand.resize(width);
      for (std::size_t bit = 0; bit < width; ++bit) take_operand(heap, operand, bit);
      for (Term term : terms_of(operand, width)) {
        term.column += static_cast<std::uint32_t>(heap.outputs.size() - width);
        heap.terms.push_back(term);
      }
    }
  }

  /// Where the bits from `first` on are the end of an earlier sum.
  struct Run {
    std::size_t skipped = 0;  ///< The sum's bits before them.
    std::size_t end = 0;      ///< In the operand, with the copies of a sign.
    bool is_inverted = false;
    bool is_signed = false;
  };

  [[nodiscard]] std::optional<Run> find_run(const Bus& operand, std::size_t first,
                                            const Bus& outputs) const {
    const auto start = std::ranges::find(outputs, literal_of(node_of(operand[first])));
    Run run{.skipped = static_cast<std::size_t>(start - outputs.begin()),
            .end = first + static_cast<std::size_t>(outputs.end() - start),
            .is_inverted = is_inverted(operand[first])};
    if (run.end > operand.size() || run.end == first) return {};
    const std::size_t copies = operand.size() - run.end;
    run.is_signed = std::all_of(operand.end() - static_cast<std::ptrdiff_t>(copies), operand.end(),
                                [&](Literal net) { return net == operand[run.end - 1]; });
    for (std::size_t bit = first; bit < run.end; ++bit) {
      const Literal output = outputs[run.skipped + bit - first];
      const std::size_t readers = 1 + (run.is_signed && bit + 1 == run.end ? copies : 0);
      if (output == literal_false || operand[bit] != invert_if(output, run.is_inverted) ||
          survey_.readers[node_of(output)] != readers)
        return {};
    }
    if (run.is_signed) run.end = operand.size();
    return run;
  }

  /// Clears the bits of the operand that it takes into the heap.
  void take_operand(Heap& heap, Bus& operand, std::size_t first) {
    const std::uint32_t source = survey_.word_of[node_of(operand[first])];
    if (source == no_word) return;
    Heap& part = heaps_[source];
    const std::optional<Run> run = find_run(operand, first, part.outputs);
    if (!run || heap.terms.size() + part.terms.size() > most_terms) return;
    const Bus skipped(part.outputs.begin(),
                      part.outputs.begin() + static_cast<std::ptrdiff_t>(run->skipped));
    const std::size_t passed = heap.outputs.size() - operand.size();
    const auto feeds_word = [&](Literal net) {
      return net != literal_false && survey_.feeds_word[node_of(net)];
    };
    if (!skipped.empty() &&
        (first + passed > 0 || run->is_inverted || std::ranges::any_of(skipped, feeds_word)))
      return;
    const std::size_t bits = part.outputs.size();
    const bool is_cut_off = first + bits - skipped.size() == operand.size();
    const bool is_exact = network_.words[source].never_overflows && part.is_plain &&
                          !run->is_signed && std::ranges::none_of(part.terms, &Term::is_negative);
    const std::optional<std::int64_t> offset =
        is_cut_off || is_exact ? 0 : find_exact_offset(part, run->is_signed);
    if (!offset) return;

    std::vector<Term> terms = part.terms;
    add_constant(terms, *offset, bits);
    if (run->is_inverted) {
      for (Term& term : terms) term.is_negative = !term.is_negative;
      add_constant(terms, -1, 0);
      add_constant(terms, run->is_signed ? 0 : 1, bits);
    }
    for (Term& term : heap.terms) term.column += static_cast<std::uint32_t>(skipped.size());
    for (Term& term : terms) term.column += static_cast<std::uint32_t>(first + passed);
    heap.terms.insert(heap.terms.end(), terms.begin(), terms.end());
    heap.outputs.insert(heap.outputs.begin(), skipped.begin(), skipped.end());
    heap.is_plain = false;
    heap.has_altered_part |= part.has_altered_part || network_.words[source].is_altered;
    part.is_taken = true;
    std::fill_n(operand.begin() + static_cast<std::ptrdiff_t>(first), run->end - first,
                literal_false);
  }

  const WordNetwork& network_;
  const Survey& survey_;
  std::vector<Heap> heaps_;
};

/// A number modulo a power of two, as a sum of digits by column that may be negative or large.
using Digits = std::vector<int>;

Digits in_binary(Digits digits) {
  int carry = 0;
  for (int& digit : digits) {
    carry += digit;
    digit = carry & 1;
    carry >>= 1;
  }
  return digits;
}

/// With -1 where that takes fewer digits.
Digits with_fewest_digits(const Digits& digits) {
  const Digits binary = in_binary(digits);
  Digits recoded = binary;
  int carry = 0;
  for (std::size_t column = 0; column < binary.size(); ++column) {
    carry += binary[column];
    const bool goes_on = column + 1 < binary.size() && binary[column + 1] == 1;
    recoded[column] = carry % 2 == 0 ? 0 : goes_on ? -1 : 1;
    carry = (carry - recoded[column]) / 2;
  }
  return std::ranges::count(recoded, 0) > std::ranges::count(binary, 0) ? recoded : binary;
}

}  // namespace

std::vector<Heap> collect_heaps(const WordNetwork& network, const Survey& survey) {
  return HeapCollector(network, survey).collect();
}

std::vector<std::vector<Addend>> sort_into_columns(const Heap& heap) {
  const std::size_t width = heap.outputs.size();
  Digits constant(width);
  std::map<std::pair<Literal, Literal>, Digits> weights;
  for (const Term& term : heap.terms) {
    auto [low, high] = std::pair<Literal, Literal>(std::minmax(term.a, term.b));
    int sign = term.is_negative ? -1 : 1;
    if (const Literal net = fold_and(low, high); net != no_literal) {
      if (is_inverted(net)) constant[term.column] += std::exchange(sign, -sign);
      if (node_of(net) == 0) continue;
      low = literal_true;
      high = literal_of(node_of(net));
    }
    weights.try_emplace({low, high}, width).first->second[term.column] += sign;
  }
  std::vector<std::vector<Addend>> columns(width);
  for (const auto& [nets, weight] : weights) {
    const Digits digits = with_fewest_digits(weight);
    for (std::size_t column = 0; column < width; ++column) {
      if (digits[column] != 0)
        columns[column].push_back({nets.second, nets.first, digits[column] < 0});
      if (digits[column] < 0) --constant[column];
    }
  }
  constant = in_binary(constant);
  for (std::size_t column = 0; column < width; ++column) {
    if (constant[column] != 0) columns[column].emplace_back();
  }
  return columns;
}

}  // namespace dualmap
