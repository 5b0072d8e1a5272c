#include "check/word_meanings.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {
namespace {

using Number = std::vector<Literal>;

/// Of equal lengths.
Number plain_sum(Aig& aig, Number a, const Number& b, Literal carry) {
  for (std::size_t bit = 0; bit < a.size(); ++bit) {
    const Literal differ = aig.add_xor(a[bit], b[bit]);
    const Literal next = aig.add_mux(differ, carry, a[bit]);
    a[bit] = aig.add_xor(differ, std::exchange(carry, next));
  }
  return a;
}

Number plain_choice(Aig& aig, Literal condition, Number if_true, const Number& if_false) {
  for (std::size_t bit = 0; bit < if_true.size(); ++bit)
    if_true[bit] = aig.add_mux(condition, if_true[bit], if_false[bit]);
  return if_true;
}

Number plain_difference(Aig& aig, const Number& a, Number b) {
  std::ranges::transform(b, b.begin(), invert);
  return plain_sum(aig, a, b, literal_true);
}

Number negated_if(Aig& aig, Literal condition, const Number& a) {
  return plain_choice(aig, condition, plain_difference(aig, Number(a.size()), a), a);
}

Number moved(const Number& a, std::size_t steps, bool upwards, Literal fill) {
  Number result(a.size(), fill);
  for (std::size_t bit = 0; bit + steps < a.size(); ++bit)
    result[upwards ? bit + steps : bit] = a[upwards ? bit : bit + steps];
  return result;
}

Number plain_product(Aig& aig, const Number& a, const Number& b) {
  Number total(a.size());
  for (std::size_t bit = 0; bit < b.size(); ++bit) {
    const Number row =
        plain_choice(aig, b[bit], moved(a, bit, true, literal_false), Number(a.size()));
    total = plain_sum(aig, total, row, literal_false);
  }
  return total;
}

/// Long division, of numbers whose top bits are 0.
Number plain_division(Aig& aig, const Number& a, const Number& b, bool wants_remainder) {
  Number quotient(a.size());
  Number rest(a.size());
  for (std::size_t bit = a.size(); bit-- > 0;) {
    rest = moved(rest, 1, true, a[bit]);
    const Number less = plain_difference(aig, rest, b);
    quotient[bit] = invert(less.back());
    rest = plain_choice(aig, quotient[bit], less, rest);
  }
  return wants_remainder ? rest : quotient;
}

Number plain_shift(Aig& aig, Number a, const Number& amount, bool upwards, Literal fill) {
  std::size_t steps = 1;
  for (const Literal bit : amount) {
    a = plain_choice(aig, bit, moved(a, steps, upwards, fill), a);
    steps = std::min(2 * steps, a.size());
  }
  return a;
}

}  // namespace

Number add_word_meaning(Aig& aig, WordKind kind, Number a, Number b, Literal carry,
                        std::size_t width) {
  if (is_sum(kind)) {
    a.resize(width);
    b.resize(width);
    return kind == WordKind::add ? plain_sum(aig, a, b, carry) : plain_product(aig, a, b);
  }
  if (is_shift(kind)) {
    a.resize(std::max(a.size(), width), kind == WordKind::shr ? carry : literal_false);
    a = plain_shift(aig, a, b, kind == WordKind::shl, carry);
  } else {
    const auto sign_of = [&](const Number& x) {
      return is_signed(kind) && !x.empty() ? x.back() : literal_false;
    };
    const Literal a_sign = sign_of(a);
    const Literal b_sign = sign_of(b);
    const std::size_t bits = std::max({a.size(), b.size(), width}) + 2;
    a.resize(bits, a_sign);
    b.resize(bits, b_sign);
    a = plain_division(aig, negated_if(aig, a_sign, a), negated_if(aig, b_sign, b),
                       is_remainder(kind));
    a = negated_if(aig, is_remainder(kind) ? a_sign : aig.add_xor(a_sign, b_sign), a);
  }
  a.resize(width);
  return a;
}

}  // namespace dualmap
