// Each generator is proved against the checker's plain gates, and those are compared with integers.
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "catch.hpp"
#include "check/opened_cells.hpp"
#include "check/word_meanings.hpp"
#include "datapath/adders.hpp"
#include "datapath/words/word_builder.hpp"
#include "forms/chain_trials.hpp"
#include "read_support.hpp"
#include "word_designs.hpp"

namespace dualmap::generators_test {
namespace {

using namespace testing;

std::int64_t as_number(unsigned bits, unsigned width, bool has_sign) {
  return has_sign && bits >> (width - 1) != 0 ? std::int64_t{bits} - (1 << width) : bits;
}

std::int64_t expected_result(WordKind kind, std::int64_t a, unsigned a_width, std::int64_t b,
                             bool carry) {
  if (is_division(kind) && b == 0) return is_remainder(kind) ? a : a < 0 ? 1 : -1;
  if (is_division(kind)) return is_remainder(kind) ? a % b : a / b;
  if (kind == WordKind::shl) return ((a + std::int64_t{carry}) << b) - std::int64_t{carry};
  if (kind == WordKind::shr) return (a - (std::int64_t{carry} << a_width)) >> b;
  return kind == WordKind::add ? a + b + std::int64_t{carry} : a * b;
}

Bus constant_bits(unsigned value, unsigned width) {
  Bus bits;
  for (unsigned bit = 0; bit < width; ++bit) bits.push_back(value >> bit & 1U);
  return bits;
}

TEST_CASE("the plain gates of each word compute what integers do", "[datapath]") {
  constexpr unsigned width = 6;
  Aig aig;
  for (unsigned index = 0; index < word_models.size(); ++index) {
    const auto kind = static_cast<WordKind>(index);
    for (const auto& [a_width, b_width] : {std::pair(1U, 1U), {2U, 4U}, {4U, 3U}, {7U, 2U}}) {
      for (unsigned row = 0; row < 2U << (a_width + b_width); ++row) {
        const unsigned a = row % (1U << a_width);
        const unsigned b = (row >> a_width) % (1U << b_width);
        const unsigned carry = row >> (a_width + b_width);
        const std::int64_t expected =
            expected_result(kind, as_number(a, a_width, is_signed(kind)), a_width,
                            as_number(b, b_width, is_signed(kind)), carry != 0);
        if (add_word_meaning(aig, kind, constant_bits(a, a_width), constant_bits(b, b_width), carry,
                             width) != constant_bits(static_cast<unsigned>(expected), width))
          FAIL(word_models[index] << " of " << a << ", " << b << " and " << carry);
      }
    }
  }
}

/// In each style that the builder has for it.
void prove_styles(const WordDesign& design, const Architecture& arch, unsigned lut_size = 6) {
  const Circuit circuit = read_test::read_text(design.text());
  const WordNetwork network(circuit);
  WordBuilder builder(arch, lut_size);
  Style styles = 1;
  for (const StyleChoice& choice : builder.list_choices(network))
    styles = std::max(styles, choice.styles);
  for (Style style = 0; style < styles; ++style) {
    const BuiltWords built = builder.build(network, std::vector(network.words.size(), style));
    if (!check_words(circuit, built.has_given_logic, built.circuit, true))
      FAIL("not proved:\n" << design.text());
  }
  SUCCEED();
}

TEST_CASE("each generator is proved for small widths, with and without signs", "[datapath]") {
  const Architecture arch = artix7();
  for (const std::string kind : {"add", "mul", "div", "mod", "sdiv", "smod", "shl", "shr"}) {
    for (const auto& [a_width, b_width] :
         {std::pair(1U, 1U), {1U, 3U}, {2U, 2U}, {3U, 5U}, {4U, 4U}, {5U, 1U}, {5U, 3U}}) {
      for (const unsigned width : {3U, 8U}) {
        for (const bool has_sign : {false, true}) {
          CAPTURE(kind, a_width, b_width, width, has_sign);
          WordDesign design;
          const Nets a = design.input(a_width);
          const Nets b = design.input(b_width);
          const bool takes_carry = kind == "add" || kind.starts_with("sh");
          design.output(design.word(kind, has_sign ? resized(a, width, true) : a,
                                    has_sign ? resized(b, width, true) : b, width,
                                    takes_carry && has_sign ? design.input(1)[0] : "zero"));
          prove_styles(design, arch);
        }
      }
    }
  }
}

TEST_CASE("division and multiplication are proved for small constants", "[datapath]") {
  const Architecture arch = artix7();
  for (int constant = -18; constant <= 68; ++constant) {
    CAPTURE(constant);
    WordDesign design;
    const Nets a = design.input(8);
    const bool has_sign = constant < 0 || constant % 5 == 0;
    const Nets b = constant_nets(constant, 9);
    design.output(design.word(has_sign ? "sdiv" : "div", a, b, 9));
    design.output(design.word(has_sign ? "smod" : "mod", a, b, 9));
    if (constant % 4 == 3 || constant % 4 == -1)
      design.output(design.word("mul", resized(a, 10, has_sign), resized(b, 10, true), 10));
    prove_styles(design, arch, constant % 7 == 0 ? 4 : 6);
  }
}

TEST_CASE("a quotient and its remainder come from one triangle of rows", "[datapath]") {
  WordDesign design;
  const Nets a = design.input(8);
  const Nets b = design.input(8);
  design.output(design.word("div", a, b, 8));
  design.output(design.word("mod", resized(a, 12), b, 8));
  const Circuit circuit = read_test::read_text(design.text());
  const Architecture arch = artix7();
  const BuiltWords built = WordBuilder(arch, 6).build(WordNetwork(circuit), std::vector<Style>(2));
  CHECK(built.circuit.boxes.size() == 8 * 9 / 2 + 8);
  CHECK(take_adders(built.circuit).chains.front().size() == 8);
}

/// Whether some carry cell reads, through gates and other cells, what it drives.
bool has_loop_of_cells(const Circuit& circuit) {
  std::vector<Block> cells;
  for (const Box& box : circuit.boxes) {
    Block& cell = cells.emplace_back();
    for (const BoxPin& pin : box.pins) {
      if (pin.is_output) cell.outputs.push_back(Aig::input(pin.terminal));
      if (!pin.is_output) cell.inputs.push_back(circuit.aig.outputs()[pin.terminal]);
    }
  }
  return !walk_blocks(circuit.aig, cells, circuit.aig.outputs()).loop_heads.empty();
}

TEST_CASE("any recipe adds up a tall heap, and closes no loop of cells", "[datapath][property]") {
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Architecture arch = target_for(seed);
    const unsigned width = dice.between(1, 12);
    WordDesign design;
    design.input(40);
    design.output(constant_nets(0, width));
    const Circuit frame = read_test::read_text(design.text());
    Draft draft(frame);
    Aig expected = frame.aig;
    Bus total;
    Columns columns;
    Recipe recipe{.columns = {}, .chain_length = dice.between(1, 9)};
    for (unsigned column = 0; column < width; ++column) {
      columns.is_registered.push_back(dice.one_in(2));
      for (std::uint16_t& limit : recipe.columns.emplace_back())
        limit = static_cast<std::uint16_t>(dice.below(4));
      std::vector<Forecast>& bits = columns.bits.emplace_back(dice.one_in(6) ? 0 : dice.below(20));
      for (Forecast& bit : bits) {
        const Node a = dice.between(1, 20);
        const Node b = dice.one_in(2) ? dice.between(21, 40) : 0;
        const Literal second = literal_of(b, b == 0);
        bit = {draft.add_and(literal_of(a), second), {{a, b}}, 300.0 * dice.below(6), b != 0};
        Bus term(column + 1);
        term.back() = expected.add_and(literal_of(a), second);
        total = add_word_meaning(expected, WordKind::add, total, term, literal_false, width);
      }
    }
    total.resize(width);
    const std::vector<Forecast> sum =
        compress(columns, recipe, SiteModel(arch, dice.between(3, 6)), &draft).sum;
    Circuit reference = frame;
    std::vector<Draft::Pin> pins;
    for (unsigned bit = 0; bit < width; ++bit)
      pins.push_back({"I" + std::to_string(bit), sum[bit].net});
    draft.add_cell("reader", pins, {});
    Circuit built = draft.finish();
    // The reader's pins stand in for the ports.
    for (unsigned bit = 0; bit < width; ++bit) {
      built.aig.set_output(bit, built.aig.outputs()[built.boxes.back().pins[bit].terminal]);
      expected.set_output(bit, total[bit]);
    }
    built.boxes.pop_back();
    reference.aig = expected;
    CHECK_NOTHROW(check_forms(reference, std::vector{built}, false));
    CHECK_FALSE(has_loop_of_cells(with_usual_chains(built, arch, 6)));
  }
}

}  // namespace
}  // namespace dualmap::generators_test
