#include "datapath/words/divider.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "datapath/adders.hpp"

namespace dualmap {
namespace {

void drop_leading_zeros(Bus& bus) {
  while (!bus.empty() && bus.back() == literal_false) bus.pop_back();
}

Bus negate_bus_if(Draft& draft, Bus bus, Literal condition) {
  ChainWriter chain(condition);
  for (Literal& net : bus) net = chain.add(draft, draft.add_xor(net, condition), literal_false);
  return bus;
}

/// A constant divisor's magnitude, as odd part times a power of two.
struct SmallDivisor {
  unsigned odd = 1;
  std::size_t twos = 0;

  [[nodiscard]] unsigned remainder_bits() const {
    return static_cast<unsigned>(std::bit_width(odd - 1));
  }
};

std::optional<SmallDivisor> read_small_divisor(const Bus& bus, bool is_signed) {
  const auto lowest = std::ranges::find(bus, literal_true);
  if (lowest == bus.end() || bus.end() - lowest > std::ptrdiff_t{max_lut_size} + 1 ||
      std::ranges::any_of(bus, [](Literal net) { return node_of(net) != 0; }))
    return {};
  SmallDivisor divisor{0, static_cast<std::size_t>(lowest - bus.begin())};
  const bool is_negative = is_signed && bus.back() == literal_true;
  for (auto bit = bus.end(); bit-- != lowest + 1;)
    divisor.odd = 2 * divisor.odd + invert_if(*bit, is_negative);
  divisor.odd = 2 * divisor.odd + 1;
  return divisor;
}

DivisionResult divide_by_tables(Draft& draft, const Bus& dividend, SmallDivisor divisor,
                                unsigned table_inputs) {
  const std::size_t low = std::min(divisor.twos, dividend.size());
  DivisionResult result{Bus(dividend.size() - low),
                        {dividend.begin(), dividend.begin() + static_cast<std::ptrdiff_t>(low)}};
  Bus rest;
  for (std::size_t end = dividend.size(); end > low;) {
    const std::size_t taken = std::min(table_inputs - rest.size(), end - low);
    end -= taken;
    Bus inputs(dividend.begin() + static_cast<std::ptrdiff_t>(end),
               dividend.begin() + static_cast<std::ptrdiff_t>(end + taken));
    inputs.insert(inputs.end(), rest.begin(), rest.end());
    const auto add_table = [&](unsigned bit, bool of_quotient) {
      LutTruth truth = 0;
      for (unsigned row = 0; row < 1U << max_lut_size; ++row) {
        const unsigned value = row % (1U << inputs.size());
        const Truth entry = (of_quotient ? value / divisor.odd : value % divisor.odd) >> bit & 1U;
        truth.words[row / 64] |= entry << row % 64;
      }
      return draft.add_gate(truth, inputs);
    };
    for (unsigned bit = 0; bit < taken; ++bit)
      result.quotient[end - low + bit] = add_table(bit, true);
    rest.resize(std::min<std::size_t>(divisor.remainder_bits(), inputs.size()));
    for (unsigned bit = 0; bit < rest.size(); ++bit) rest[bit] = add_table(bit, false);
  }
  result.remainder.insert(result.remainder.end(), rest.begin(), rest.end());
  return result;
}

DivisionResult divide_by_rows(Draft& draft, Bus dividend, Bus divisor) {
  // The zeros at the end of the divisor pass as many bits on to the remainder.
  DivisionResult result;
  const bool is_never_zero = std::ranges::count(divisor, literal_true) > 0;
  while (is_never_zero && divisor.front() == literal_false && !dividend.empty()) {
    result.remainder.push_back(dividend.front());
    for (Bus* bus : {&dividend, &divisor}) bus->erase(bus->begin());
  }
  // Whether the divisor has no more than so many bits.
  Bus fits(divisor.size() + 1, literal_true);
  for (std::size_t bits = divisor.size(); bits-- > 0;)
    fits[bits] = draft.add_and(fits[bits + 1], invert(divisor[bits]));

  Bus rest;
  Literal is_positive = literal_true;
  result.quotient.resize(dividend.size());
  for (std::size_t next = dividend.size(); next-- > 0;) {
    rest.insert(rest.begin(), dividend[next]);
    rest.resize(std::min(rest.size(), divisor.size() + 1));
    const Literal is_active = bit_or(fits, rest.size(), literal_true);
    ChainWriter row(is_positive);
    for (std::size_t bit = 0; bit < rest.size(); ++bit) {
      const Literal operand =
          draft.add_xor(draft.add_and(bit_or(divisor, bit), is_active), is_positive);
      rest[bit] = row.add(draft, rest[bit], operand);
    }
    is_positive = row.carry();
    result.quotient[next] = draft.add_and(is_positive, is_active);
  }
  ChainWriter restoring;
  for (std::size_t bit = 0; bit < std::min(rest.size(), divisor.size()); ++bit)
    result.remainder.push_back(
        restoring.add(draft, rest[bit], draft.add_and(divisor[bit], invert(is_positive))));
  return result;
}

}  // namespace

DivisionOperands::DivisionOperands(const Word& division)
    : is_signed(dualmap::is_signed(division.kind)), dividend(division.a), divisor(division.b) {
  const auto has_sign = [](const Bus& bus) { return !bus.empty() && bus.back() != literal_false; };
  is_signed = is_signed && (has_sign(dividend) || has_sign(divisor));
  for (Bus* bus : {&dividend, &divisor}) {
    if (!is_signed) drop_leading_zeros(*bus);
    if (is_signed && bus->empty()) bus->push_back(literal_false);
    while (is_signed && bus->size() > 1 && bus->back() == bus->end()[-2]) bus->pop_back();
  }
}

std::vector<unsigned> list_table_sizes(const DivisionOperands& operands, unsigned pair_inputs,
                                       unsigned lut_size) {
  std::vector<unsigned> sizes;
  if (const auto divisor = read_small_divisor(operands.divisor, operands.is_signed)) {
    for (unsigned size = std::max(pair_inputs, divisor->remainder_bits() + 1); size <= lut_size;
         ++size)
      sizes.push_back(size);
    if (divisor->remainder_bits() + 2 <= lut_size) return sizes;
  }
  sizes.push_back(0);
  return sizes;
}

DivisionResult add_divider(Draft& draft, const DivisionOperands& operands, std::size_t width,
                           unsigned table_inputs) {
  const auto sign_of = [&](const Bus& bus) {
    return operands.is_signed ? bus.back() : literal_false;
  };
  const auto magnitude = [&](const Bus& bus) {
    Bus bits = negate_bus_if(draft, bus, sign_of(bus));
    drop_leading_zeros(bits);
    return bits;
  };
  const Bus dividend = magnitude(operands.dividend);
  const Bus divisor = magnitude(operands.divisor);
  const auto small = read_small_divisor(operands.divisor, operands.is_signed);
  DivisionResult result = small && table_inputs > 0
                              ? divide_by_tables(draft, dividend, *small, table_inputs)
                              : divide_by_rows(draft, dividend, divisor);

  // A divisor of 0 leaves the whole dividend, and a quotient of all ones.
  Literal is_zero = literal_true;
  for (const Literal net : operands.divisor) is_zero = draft.add_and(is_zero, invert(net));
  result.quotient.resize(width, is_zero);
  while (result.remainder.size() < width)
    result.remainder.push_back(draft.add_and(is_zero, bit_or(dividend, result.remainder.size())));
  result.remainder.resize(width);

  const Literal sign = sign_of(operands.dividend);
  return {negate_bus_if(draft, result.quotient, draft.add_xor(sign, sign_of(operands.divisor))),
          negate_bus_if(draft, result.remainder, sign)};
}

}  // namespace dualmap
