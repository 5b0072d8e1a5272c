#include "rewire/lift.hpp"

#include <algorithm>
#include <bit>

#include "network/make_function.hpp"

namespace dualmap {
namespace {

constexpr unsigned most_classes = 8;
/// Functions of a LUT's early pins.
using Code = SmallList<LutTruth, 3>;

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

/// What the late pins leave of the function is a natural code, if it is as short as any.
template <typename Table>
std::optional<Code> encode(Table truth, unsigned early, Random& random) {
  SmallList<Table, most_classes> effects;
  SmallList<Table, most_classes> members;
  bool has_too_many = false;
  for_each_subset(early, [&](unsigned values) {
    const Table effect = fix_pins(truth, early, values);
    if (!effects.contains(effect)) {
      has_too_many = has_too_many || effects.size() == most_classes;
      if (has_too_many) return;
      effects.push_back(effect);
      members.push_back(0);
    }
    Table row = truth_one;
    for (unsigned rest = early; rest != 0; rest &= rest - 1) {
      row &= negate_if(variable_table<Table>(lowest_bit(rest)), (values & rest & -rest) == 0);
    }
    members[static_cast<std::size_t>(std::ranges::find(effects, effect) - effects.begin())] |= row;
  });
  if (has_too_many) return {};
  const auto length = static_cast<unsigned>(std::bit_width(effects.size() - 1));

  SmallList<Table, 1U << variables_of<Table>> cofactors;
  for_each_subset(support_mask(truth) & ~early, [&](unsigned values) {
    const Table cofactor = fix_pins(truth, support_mask(truth) & ~early, values);
    if (cofactor != 0 && cofactor != truth_one)
      cofactors.add_if_new(negate_if(cofactor, value_at(cofactor, 0)));
  });
  if (cofactors.size() == length && !random.one_in(4)) return Code(cofactors);
  random.shuffle(members);
  Code code;
  for (unsigned bit = 0; bit < length; ++bit) {
    Table ones = 0;
    for (unsigned number = 0; number < members.size(); ++number)
      ones |= (number >> bit & 1U) != 0 ? members[number] : 0;
    code.push_back(ones);
  }
  return code;
}

/// The early inputs of one LUT, which the pivot reads either raw or encoded.
struct Bundle {
  Signal owner = 0;
  SignalList inputs;
  Code code;
  bool is_encoded = false;

  [[nodiscard]] int saving() const { return static_cast<int>(inputs.size() - code.size()); }
};

}  // namespace

std::optional<Shape> lift_late_inputs(const LiveNetwork& network, Signal pivot, Time deadline,
                                      unsigned lut_size, Random& random) {
  const Time read_by = deadline - network.delay(lut_size);
  const Time encoded_by = read_by - network.delay(lut_size);
  SmallList<Signal, max_lut_size + 1> opened;
  opened.push_back(pivot);
  for (const Signal input : network.inputs(pivot)) {
    if (network.arrival(input) <= read_by) continue;
    if (!network.is_lut(input) || opened.size() > 3) return {};
    opened.push_back(input);
  }

  SignalList late;
  SmallList<Bundle, 4> bundles;
  for (const Signal id : opened) {
    Bundle bundle{.owner = id, .inputs = {}, .code = {}};
    unsigned early = 0;
    for (unsigned pin = 0; pin < network[id].size; ++pin) {
      const Signal input = network.inputs(id).ids[pin];
      if (network.arrival(input) <= encoded_by) {
        early |= 1U << pin;
        bundle.inputs.push_back(input);
      } else if (!opened.contains(input)) {
        if (network.arrival(input) > read_by) return {};
        late.add_if_new(input);
      }
    }
    if (late.size() > lut_size) return {};
    const LutFunction& function = network.function(id);
    bundle.code = (function.is_narrow() ? encode(function.truth.words[0], early, random)
                                        : encode(function.truth, early, random))
                      .value_or(Code{});
    bundles.push_back(bundle);
  }

  random.shuffle(bundles);
  for (unsigned next = 0;; ++next) {
    Shape shape{.free = late, .bound = {}};
    for (const Bundle& bundle : bundles) {
      if (!bundle.is_encoded) {
        for (const Signal input : bundle.inputs) shape.free.add_if_new(input);
        continue;
      }
      for (const LutTruth bit : bundle.code) {
        const LutFunction function = make_function(bit, network.inputs(bundle.owner));
        if (function.is_wire()) {
          shape.free.add_if_new(function.inputs.ids[0]);
        } else if (shape.helpers.size() + 1 < lut_size) {
          shape.helpers.push_back(function);
        } else {
          return {};
        }
      }
    }
    if (shape.free.size() + shape.helpers.size() <= lut_size) {
      if (shape.helpers.size() >= network.num_spares()) return {};
      return shape;
    }
    while (next < bundles.size() && (bundles[next].code.empty() || bundles[next].saving() <= 0))
      ++next;
    if (next >= bundles.size()) return {};
    bundles[next].is_encoded = true;
  }
}

}  // namespace dualmap
