#include "datapath/choices/differences.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "datapath/choices/fold_choices.hpp"
#include "datapath/choices/steering.hpp"

namespace dualmap {
namespace {

/// The bits of a sum's operands, in no order within a column.
using ColumnPairs = std::vector<std::pair<Literal, Literal>>;

/// With `opposite`, those of the subtraction the other way round.
ColumnPairs pairs_of(const Word& word, std::size_t width, bool opposite) {
  ColumnPairs pairs;
  for (std::size_t bit = 0; bit < width; ++bit)
    pairs.emplace_back(std::minmax(invert_if(bit_or(word.a, bit), opposite),
                                   invert_if(bit_or(word.b, bit), opposite)));
  return pairs;
}

/// Leading columns that only pass the carry on make no other comparison.
ColumnPairs without_padding(ColumnPairs pairs) {
  while (!pairs.empty() && pairs.back() == std::pair(literal_false, literal_true)) pairs.pop_back();
  return pairs;
}

}  // namespace

std::optional<WordNetwork> join_differences(const WordNetwork& network) {
  Steering steering(network);
  const Survey& survey = steering.survey;
  std::map<ColumnPairs, std::size_t> differences;
  std::map<ColumnPairs, Bdd> when_not_negative;
  for (std::size_t index = 0; index < network.words.size(); ++index) {
    const Word& word = network.words[index];
    const std::size_t width = survey.widths[index];
    if (word.kind != WordKind::add || word.carry != literal_true || width == 0 || word.is_altered)
      continue;
    const Bdd carry = steering.controls.function_of(word.outputs[width - 1]);
    if (carry != no_bdd &&
        pairs_of(word, width, false).back() == std::pair(literal_false, literal_false)) {
      when_not_negative[without_padding(pairs_of(word, width - 1, false))] = carry;
    } else {
      differences[pairs_of(word, width, false)] = index;
    }
  }

  const std::vector<Bdd> observed = steering.controls.find_when_observed(network, survey);
  WordGroup negations;
  for (const auto& [pairs, kept] : differences) {
    const auto comparison = when_not_negative.find(without_padding(pairs));
    const auto other = differences.find(pairs_of(network.words[kept], pairs.size(), true));
    if (comparison == when_not_negative.end() || other == differences.end() ||
        steering.network.words[kept].is_altered ||
        std::ranges::count(network.words[kept].outputs, literal_false) > 0 ||
        steering.controls.overlap(observed[other->second], comparison->second) ||
        steering.controls.overlap(observed[kept], invert(comparison->second)))
      continue;
    Word& negation = steering.network.words[other->second];
    negation.a = network.words[kept].outputs;
    std::ranges::transform(negation.a, negation.a.begin(), invert);
    negation.b.clear();
    // Neither is observed while it is negative, so the bits beyond the operands are 0.
    const std::size_t bits = comparison->first.size();
    for (std::size_t bit = bits; bit < pairs.size(); ++bit) {
      for (const std::size_t index : {kept, other->second}) {
        const Literal output = network.words[index].outputs[bit];
        if (output != literal_false) steering.replace(output, literal_false);
      }
    }
    steering.network.words[kept].mark_altered();
    negation.mark_altered();
    // It is observed only where the other difference is negative, and so not 0.
    negation.never_overflows = true;
    negations.push_back(other->second);
  }
  const std::optional<WordNetwork> joined = negations.empty() ? std::nullopt : steering.finish();
  return joined ? fold_choices(*joined, {&negations, 1}) : std::nullopt;
}

}  // namespace dualmap
