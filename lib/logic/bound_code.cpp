#include "logic/bound_code.hpp"

#include <algorithm>
#include <bit>

#include "logic/partial_truth.hpp"

namespace dualmap {
namespace {

constexpr unsigned most_classes = 8;

template <typename Table>
Table fix_pins(Table truth, unsigned pins, unsigned values) {
  for (; pins != 0; pins &= pins - 1) {
    const unsigned pin = lowest_bit(pins);
    truth = (values >> pin & 1U) != 0 ? cofactor1(truth, pin) : cofactor0(truth, pin);
  }
  return truth;
}

template <typename Visit>
void for_each_subset(unsigned set, Visit visit) {
  for (unsigned subset = set;; subset = (subset - 1) & set) {
    visit(subset);
    if (subset == 0) return;
  }
}

/// What the other pins leave of the function is a natural code, if it is as short as any.
template <typename Table>
std::optional<BoundCode> encode(Table truth, unsigned bound, Random& random) {
  SmallList<Table, most_classes> effects;
  SmallList<Table, most_classes> members;
  bool has_too_many = false;
  for_each_subset(bound, [&](unsigned values) {
    const Table effect = fix_pins(truth, bound, values);
    if (!effects.contains(effect)) {
      has_too_many = has_too_many || effects.size() == most_classes;
      if (has_too_many) return;
      effects.push_back(effect);
      members.push_back(0);
    }
    Table row = truth_one;
    for (unsigned rest = bound; rest != 0; rest &= rest - 1) {
      row &= negate_if(variable_table<Table>(lowest_bit(rest)), (values & rest & -rest) == 0);
    }
    members[static_cast<std::size_t>(std::ranges::find(effects, effect) - effects.begin())] |= row;
  });
  if (has_too_many) return {};
  const auto length = static_cast<unsigned>(std::bit_width(effects.size() - 1));

  SmallList<Table, 1U << variables_of<Table>> cofactors;
  for_each_subset(support_mask(truth) & ~bound, [&](unsigned values) {
    const Table cofactor = fix_pins(truth, support_mask(truth) & ~bound, values);
    if (cofactor != 0 && cofactor != truth_one)
      cofactors.add_if_new(negate_if(cofactor, value_at(cofactor, 0)));
  });
  if (cofactors.size() == length && !random.one_in(4)) return BoundCode(cofactors);
  random.shuffle(members);
  BoundCode code;
  for (unsigned bit = 0; bit < length; ++bit) {
    Table ones = 0;
    for (unsigned number = 0; number < members.size(); ++number)
      ones |= (number >> bit & 1U) != 0 ? members[number] : 0;
    code.push_back(ones);
  }
  return code;
}

/// Of the functions of `free` that the other pins can leave, or more than `most`.
unsigned count_classes(LutTruth truth, unsigned free, unsigned size, unsigned most) {
  unsigned width = 1;
  for (unsigned place = 0; free != 0; ++place, free &= free - 1, width *= 2)
    truth = swap_variables(truth, place, lowest_bit(free));
  SmallList<Truth, most_classes + 1> classes;
  for (unsigned row = 0; row < 1U << size && classes.size() <= most; row += width)
    classes.add_if_new(truth.words[row / 64] >> row % 64 << (64 - width));
  return classes.size();
}

/// Of the free pins in their order, and then the code.
LutTruth top_function(const LutTruth& truth, unsigned free, const BoundCode& code, unsigned size,
                      Random& random) {
  Partial<LutTruth> top;
  for (unsigned row = 0; row < 1U << size; ++row) {
    LutTruth term = truth_one;
    unsigned pin = 0;
    for (unsigned rest = free; rest != 0; rest &= rest - 1)
      term &= negate_if(LutTruth::variable(pin++), (row & rest & -rest) == 0);
    for (const LutTruth& bit : code)
      term &= negate_if(LutTruth::variable(pin++), !value_at(bit, row));
    (value_at(truth, row) ? top.on : top.off) |= term;
  }
  return complete(top, random);
}

}  // namespace

std::optional<BoundCode> encode_bound_set(const LutTruth& truth, unsigned bound, Random& random) {
  const bool is_narrow = truth == LutTruth(truth.words[0]) && bound < 1U << truth_variables;
  return is_narrow ? encode(truth.words[0], bound, random) : encode(truth, bound, random);
}

std::optional<unsigned> find_free_set(const LutTruth& truth, unsigned size, unsigned late,
                                      unsigned lut_size) {
  std::optional<unsigned> best;
  unsigned best_price = ~0U;
  for_each_subset((1U << size) - 1 - late, [&](unsigned more) {
    const unsigned free = late | more;
    const unsigned num_free = count_bits(free);
    if (num_free >= std::min(lut_size, truth_variables + 1) || size - num_free > lut_size) return;
    const unsigned most = std::min(most_classes, 1U << (lut_size - num_free));
    const unsigned classes = count_classes(truth, free, size, most);
    if (classes > most) return;
    // In sites: two functions of a bound set below the full size can share one.
    const auto bits = static_cast<unsigned>(std::bit_width(classes - 1));
    const unsigned price = 16 * bits * (size - num_free == lut_size ? 2 : 1) + size - num_free;
    if (price >= best_price) return;
    best_price = price;
    best = free;
  });
  return best;
}

TwoLevels split_in_two_levels(const LutTruth& truth, unsigned size, unsigned free, Random& random) {
  const BoundCode code = encode_bound_set(truth, (1U << size) - 1 - free, random).value();
  return {code, top_function(truth, free, code, size, random)};
}

}  // namespace dualmap
