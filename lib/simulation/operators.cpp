// Yosys's cells without state, by the meaning that Verilog gives their operators.
#include <algorithm>
#include <optional>
#include <string>

#include "simulation/scope.hpp"

namespace dualmap::sim {
namespace {

class OperatorBuilder {
 public:
  explicit OperatorBuilder(const CellView& view)
      : view_(view),
        schematic_(view.scope.schematic),
        name_(view.cell.type.substr(1)),
        a_(view.in("A")),
        b_(view.in("B")),
        width_(view.cell.pin("Y").size()),
        a_is_signed_(view.cell.number("A_SIGNED") != 0),
        b_is_signed_(view.cell.number("B_SIGNED") != 0),
        is_signed_(a_is_signed_ && (b_is_signed_ || b_.empty())) {}

  std::optional<Word> build() {
    if (auto result = select()) return result;
    if (auto result = bitwise()) return result;
    if (auto result = test()) return resized({*result}, width_);
    if (auto result = shift()) return tainted_by(schematic_, b_, resized(*result, width_));
    if (auto result = order()) return resized(tainted({*result}), width_);
    if (auto result = arithmetic()) return tainted(resized(*result, width_));
    return std::nullopt;
  }

 private:
  /// Yosys has a cell for words, such as $and, and a gate, such as $_AND_.
  [[nodiscard]] bool is(std::string_view cell, std::string_view gate = {}) const {
    return name_ == cell || name_ == gate;
  }
  [[nodiscard]] Word a(std::size_t width) const { return resized(a_, width, is_signed_); }
  [[nodiscard]] Word b(std::size_t width) const { return resized(b_, width, is_signed_); }
  Word tainted(const Word& result) { return tainted_by(schematic_, joined(a_, b_), result); }

  std::optional<Word> select() {
    if (is("pos", "buf") || is("_BUF_")) return resized(view_.raw("A"), width_, is_signed_);
    if (is("mux", "_MUX_") || is("pmux")) return choose_one();
    if (is("tribuf", "_TBUF_"))
      return choose(schematic_, view_.bit(is("tribuf") ? "EN" : "E"), a_, Word(width_, floating));
    if (is("lut"))
      return Word{look_up(schematic_, view_.parameter("LUT", std::size_t{1} << a_.size()), a_)};
    return std::nullopt;
  }

  Word choose_one() {
    const Word cases = view_.raw("B");
    Word result = view_.raw("A");
    std::size_t first = 0;
    for (const Net chosen : view_.in("S")) {
      result = choose(schematic_, chosen, slice(cases, first, width_), result);
      first += width_;
    }
    const Net several = several_of(schematic_, view_.in("S"));
    return choose(schematic_, several, Word(width_, schematic_.open_value()), result);
  }

  std::optional<Word> bitwise() {
    if (is("not", "_NOT_")) return inverse(a(width_));
    const auto each = [&](Net (Schematic::*gate)(Net, Net)) {
      Word result = a(width_);
      const Word other = b(width_);
      for (std::size_t i = 0; i < width_; ++i) result[i] = (schematic_.*gate)(result[i], other[i]);
      return result;
    };
    if (is("and", "_AND_")) return each(&Schematic::both);
    if (is("or", "_OR_")) return each(&Schematic::either);
    if (is("xor", "_XOR_")) return each(&Schematic::differ);
    if (is("xnor", "_XNOR_")) return inverse(each(&Schematic::differ));
    return std::nullopt;
  }

  std::optional<Net> test() {
    const auto any = [&](const Word& word) { return any_of(schematic_, word); };
    if (is("reduce_or") || is("reduce_bool")) return any(a_);
    if (is("logic_not")) return inverse(any(a_));
    if (is("reduce_and")) return inverse(any(inverse(a_)));
    if (is("logic_and")) return schematic_.both(any(a_), any(b_));
    if (is("logic_or")) return schematic_.either(any(a_), any(b_));
    if (is("reduce_xor") || is("reduce_xnor")) {
      Net parity = is("reduce_xor") ? low : high;
      for (const Net net : a_) parity = schematic_.differ(net, parity);
      return parity;
    }
    if (is("eq") || is("eqx")) return are_equal();
    if (is("ne") || is("nex")) return inverse(are_equal());
    return std::nullopt;
  }

  Net are_equal() {
    const std::size_t width = std::max(a_.size(), b_.size());
    const Word left = a(width);
    const Word right = b(width);
    for (std::size_t i = 0; name_.ends_with('x') && i < width; ++i) {
      // No wire of a chip is x or z.
      if ((left[i] == unknown) != (right[i] == unknown)) return low;
    }
    return equal(schematic_, left, right);
  }

  std::optional<Net> order() {
    if (!is("lt") && !is("le") && !is("gt") && !is("ge")) return std::nullopt;
    const std::size_t width = std::max(a_.size(), b_.size()) + 1;
    const bool swaps = is("gt") || is("le");
    const Net is_less = sum(schematic_, swaps ? b(width) : a(width),
                            inverse(swaps ? a(width) : b(width)), high)[width - 1];
    return name_.ends_with('t') ? is_less : inverse(is_less);
  }

  std::optional<Word> shift() {
    const bool is_select = is("shiftx");
    Word word = is_select ? a_ : resized(a_, std::max(a_.size(), width_), a_is_signed_);
    word.resize(std::max(word.size(), width_), unknown);
    if (is("shl") || is("sshl")) return shifted(schematic_, word, b_, Towards::high_bits, low);
    if (!is("shr") && !is("sshr") && !is("shift") && !is_select) return std::nullopt;
    const bool keeps_sign = is("sshr") && a_is_signed_ && !word.empty();
    const Net fill = is_select ? unknown : keeps_sign ? word.back() : low;
    Word down = shifted(schematic_, word, b_, Towards::low_bits, fill);
    if (!name_.starts_with("shift") || !b_is_signed_ || b_.empty()) return down;
    return choose(schematic_, b_.back(),
                  shifted(schematic_, word, negated(schematic_, b_), Towards::high_bits, fill),
                  down);
  }

  std::optional<Word> arithmetic() {
    if (is("add")) return sum(schematic_, a(width_), b(width_));
    if (is("sub")) return sum(schematic_, a(width_), inverse(b(width_)), high);
    if (is("neg")) return negated(schematic_, a(width_));
    if (is("mul")) return product(schematic_, a(width_), b(width_));
    if (is("pow")) return power();
    if (!is("div") && !is("mod")) return std::nullopt;
    const std::size_t width = std::max(a_.size(), b_.size()) + 1;
    const Division division = divide(schematic_, a(width), b(width), is_signed_);
    // A divisor of 0 makes the whole result unknown, also the bits beyond the operands.
    return choose(schematic_, any_of(schematic_, b(width)),
                  resized(is("div") ? division.quotient : division.remainder, width_, is_signed_),
                  Word(width_, unknown));
  }

  /// A negative exponent gives an unknown result.
  Word power() {
    Word result = word_of(1, width_);
    Word square = resized(a_, width_, a_is_signed_);
    for (const Net bit : b_) {
      if (bit != low) result = choose(schematic_, bit, product(schematic_, result, square), result);
      square = product(schematic_, square, square);
    }
    return choose(schematic_, b_is_signed_ && !b_.empty() ? b_.back() : low, Word(width_, unknown),
                  result);
  }

  const CellView& view_;
  Schematic& schematic_;
  std::string name_;
  Word a_;
  Word b_;
  std::size_t width_;
  bool a_is_signed_;
  bool b_is_signed_;
  bool is_signed_;
};

}  // namespace

bool add_operator(const CellView& view) {
  const std::optional<Word> result = OperatorBuilder(view).build();
  if (result) view.out("Y", *result);
  return result.has_value();
}

}  // namespace dualmap::sim
