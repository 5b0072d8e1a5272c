#include "restructure/collapse/case_builder.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <string>
#include <utility>

#include "restructure/collapse/copy_logic.hpp"

namespace dualmap {
namespace {

/// A function with more is built by itself, and enters the sums of lists as one literal.
constexpr std::size_t most_inlined_cubes = 200;

/// True for this word, and for none of the others.
Literal add_selector(Aig& aig, const SparseCode& code, std::size_t index) {
  const BusBits& word = code.words[index];
  std::vector<BusBits> differences;
  for (const BusBits& other : code.words) {
    if (other != word) differences.push_back(other ^ word);
  }
  Literal selector = literal_true;
  std::vector<std::size_t> bits(code.bus.size());
  std::iota(bits.begin(), bits.end(), 0);
  while (!differences.empty()) {
    const std::size_t best = std::ranges::max(bits, {}, [&](std::size_t bit) {
      return std::ranges::count_if(differences, [&](const BusBits& each) { return each[bit]; });
    });
    selector = aig.add_and(selector, literal_of(code.bus[best], !word[best]));
    std::erase_if(differences, [&](const BusBits& each) { return each[best]; });
  }
  return selector;
}

/// Splits the bus in halves, so that words share the tests of the halves in which they agree.
/// Recurses once for each halving.
Literal add_membership(Aig& aig, const SparseCode& code, const std::vector<BusBits>& words,
                       std::size_t first, std::size_t end) {
  if (end - first == 1) {
    Literal any = code.bits[first] ? literal_false : literal_true;
    for (const BusBits& word : words)
      any = aig.add_or(any, literal_of(code.bus[first], !word[first]));
    return any;
  }
  const std::size_t middle = (first + end) / 2;
  const auto part = [&](const BusBits& word, std::size_t from, std::size_t to) {
    return word.to_string().substr(most_bus_bits - to, to - from);
  };
  std::map<std::string, std::vector<BusBits>> by_lower_half;
  for (const BusBits& word : words) by_lower_half[part(word, first, middle)].push_back(word);
  std::map<Literal, std::vector<BusBits>> by_upper_test;
  for (const auto& [lower_half, members] : by_lower_half)
    by_upper_test[add_membership(aig, code, members, middle, end)].push_back(members.front());
  Literal any = literal_false;
  for (const auto& [upper_test, members] : by_upper_test)
    any =
        aig.add_or(any, aig.add_and(upper_test, add_membership(aig, code, members, first, middle)));
  return any;
}

/// Divisors are only sought in a small graph, so the sums get one of their own.
std::vector<Literal> build_sums(Aig& aig, std::vector<Sum> sums, WorkMeter& meter) {
  std::vector<Literal> numbers(aig.num_nodes(), no_literal);
  std::vector<Literal> inputs = {numbers[0] = literal_false};
  for (Sum& sum : sums) {
    for (Product& cube : sum) {
      for (Literal& literal : cube) {
        if (numbers[node_of(literal)] == no_literal) {
          numbers[node_of(literal)] = literal_of(static_cast<Node>(inputs.size()));
          inputs.push_back(literal_of(node_of(literal)));
        }
        literal = translate(numbers, literal);
      }
    }
  }
  Aig own(static_cast<std::uint32_t>(inputs.size() - 1));
  std::vector<Literal> built = build_with_shared_divisors(own, sums, meter);
  return copy_logic(own, std::move(built), aig, std::move(inputs));
}

}  // namespace

CaseBuilder::CaseBuilder(const Aig& source, const SparseCode& code, WorkMeter& meter)
    : source_(source), meter_(meter), aig_(source.num_inputs()) {
  if (code.words.empty()) return;
  is_word_ = add_membership(aig_, code, code.words, 0, code.bus.size());
  for (std::size_t word = 0; word < code.words.size(); ++word)
    selectors_.push_back(aig_.add_and(is_word_, add_selector(aig_, code, word)));
}

void CaseBuilder::add_group(const GroupCone& cone, GroupCases group, CaseFunctions functions) {
  std::vector<Literal> inputs = {literal_false};
  for (const std::uint32_t source : cone.sources) inputs.push_back(Aig::input(source));
  for (std::size_t index = 0; index < cone.sinks.size(); ++index) {
    for (Literal& input : group.outputs[index].own_inputs) input = translate(inputs, input);
    for (Literal& list : group.outputs[index].lists)
      list += literal_of(static_cast<Node>(lists_.size()));
    rebuilt_.emplace(cone.sinks[index], std::move(group.outputs[index]));
  }
  for (CaseList& cases : group.lists) {
    for (Case& each : cases) each.function += functions_.size();
    lists_.push_back(std::move(cases));
  }
  std::vector<Literal> images =
      copy_logic(functions.logic, functions.logic.outputs(), aig_, inputs);
  images.insert(images.begin(), literal_false);
  for (PhasedSum& sum : functions.sums) {
    for (Product& cube : functions_.emplace_back(std::move(sum)).cubes) {
      for (Literal& literal : cube) literal = translate(images, literal);
    }
  }
}

std::optional<Aig> CaseBuilder::finish() && {
  if (rebuilt_.empty()) return {};
  build_large_functions();
  std::vector<Sum> sums;
  for (const CaseList& cases : lists_) sums.push_back(sum_of(cases));
  const std::vector<Literal> lists = build_sums(aig_, std::move(sums), meter_);
  std::vector<Literal> outputs = source_.outputs();
  for (const auto& [output, choice] : rebuilt_) outputs[output] = literal_false;
  outputs = copy_logic(source_, outputs, aig_);
  for (const auto& [output, choice] : rebuilt_) outputs[output] = build_choice(choice, lists);
  for (const Literal output : outputs) aig_.add_output(output);
  return std::move(aig_);
}

void CaseBuilder::build_large_functions() {
  std::vector<PhasedSum*> large;
  std::vector<Sum> sums;
  for (PhasedSum& function : functions_) {
    if (!function.is_inverse && function.cubes.size() <= most_inlined_cubes) continue;
    large.push_back(&function);
    sums.push_back(std::move(function.cubes));
  }
  const std::vector<Literal> built = build_sums(aig_, std::move(sums), meter_);
  for (std::size_t index = 0; index < large.size(); ++index)
    *large[index] = {.cubes = {{invert_if(built[index], large[index]->is_inverse)}}};
}

/// The case with the most words is taken where no other is, so its own need no test.
Sum CaseBuilder::sum_of(const CaseList& cases) const {
  Sum sum;
  const auto add = [&](const Case& each, const Product& guard) {
    for (const Product& cube : functions_[each.function].cubes)
      std::ranges::copy(guard, std::back_inserter(sum.emplace_back(cube)));
  };
  const Case& largest =
      *std::ranges::max_element(cases, {}, [](const Case& each) { return each.words.size(); });
  Product no_other;
  for (const Case& each : cases) {
    if (&each == &largest) continue;
    for (const std::size_t word : each.words) {
      add(each, {selectors_[word]});
      no_other.push_back(invert(selectors_[word]));
    }
  }
  if (&largest != &cases.front()) {
    no_other.push_back(is_word_);
    add(cases.front(), {invert(is_word_)});
  }
  add(largest, no_other);
  return sum;
}

Literal CaseBuilder::build_choice(const ChoiceOfLists& choice, const std::vector<Literal>& lists) {
  std::vector<Literal> values;
  for (const Literal list : choice.lists) values.push_back(translate(lists, list));
  for (auto input = choice.own_inputs.rbegin(); input != choice.own_inputs.rend(); ++input) {
    for (std::size_t pair = 0; 2 * pair < values.size(); ++pair)
      values[pair] = aig_.add_mux(*input, values[2 * pair + 1], values[2 * pair]);
    values.resize(values.size() / 2);
  }
  return values.front();
}

}  // namespace dualmap
