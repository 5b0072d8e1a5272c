#include "restructure/collapse/sparse_code.hpp"

#include <algorithm>

#include "bdd/collapse.hpp"
#include "catch.hpp"
#include "random_network.hpp"
#include "restructure/collapse/copy_logic.hpp"
#include "restructure/collapse/output_groups.hpp"

namespace dualmap::testing {
namespace {

constexpr std::uint32_t bus_bits = 24;
constexpr std::uint32_t control_inputs = 6;
constexpr std::uint32_t register_bits = 12;
constexpr Work ample = 4000 * milliseconds;

/// In an order of its own, so that no two tests share a gate.
Literal add_test(Aig& aig, const BusBits& word, Dice& dice) {
  Literal equal = literal_true;
  const std::uint32_t first = dice.below(bus_bits);
  for (std::uint32_t step = 0; step < bus_bits; ++step) {
    const std::uint32_t bit = (first + step) % bus_bits;
    equal = aig.add_and(equal, invert_if(Aig::input(bit), !word[bit]));
  }
  return equal;
}

/// The next state of a machine that compares its whole state with each word, and a register that
/// it loads. A bit of the state keeps its value unless a test holds.
Aig draw_machine(Dice& dice, const std::vector<BusBits>& words) {
  Aig aig(bus_bits + control_inputs + 2 * register_bits);
  const auto draw_condition = [&] {
    Literal any = literal_false;
    for (unsigned term = 0; term < 3; ++term) {
      const Literal control = Aig::input(bus_bits) + dice.below(2 * control_inputs);
      const BusBits& word = words[dice.below(static_cast<std::uint32_t>(words.size()))];
      any = aig.add_or(any, aig.add_and(add_test(aig, word, dice), control));
    }
    return any;
  };
  for (std::uint32_t bit = 0; bit < bus_bits; ++bit)
    aig.add_output(aig.add_xor(draw_condition(), Aig::input(bit)));
  const Literal loads = draw_condition();
  for (std::uint32_t bit = 0; bit < register_bits; ++bit) {
    const std::uint32_t data = bus_bits + control_inputs + 2 * bit;
    aig.add_output(aig.add_mux(loads, Aig::input(data), Aig::input(data + 1)));
  }
  return aig;
}

std::vector<BusBits> draw_words(Dice& dice, bool is_one_hot) {
  std::vector<BusBits> words;
  for (std::uint32_t bit = 0; bit < bus_bits; ++bit)
    words.emplace_back(is_one_hot ? 1U << bit : dice.below(1U << bus_bits));
  return words;
}

}  // namespace

TEST_CASE("the readers of a sparse code keep their functions, with fewer gates", "[property]") {
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const bool is_one_hot = seed % 2 == 0;
    const std::vector<BusBits> words = draw_words(dice, is_one_hot);
    const Aig design = draw_machine(dice, words);
    WorkMeter meter(ample);
    Random random(seed);
    Aig searched = design;
    const SparseCode code = find_sparse_code(searched, meter, random);
    CHECK(code.bits.count() == bus_bits);
    CHECK((code.words.size() >= words.size() / 2 && code.words.size() <= words.size()));

    const GroupCollapse how{
        .is_late = std::vector(design.outputs().size(), false), .needs_code = true, .threads = 2};
    const Aig rebuilt =
        collapse_output_groups(gates_as_luts(design, design.outputs()), how, meter, random)
            .value_or(design);
    REQUIRE(proves_equal(design, rebuilt));
    const std::uint32_t gates = copy_outputs(rebuilt, rebuilt.outputs()).num_ands();
    CHECK(gates * (is_one_hot ? 2 : 1) < design.num_ands());
  }
}

TEST_CASE("a bus whose every value matters is no code") {
  Aig aig(2 * bus_bits);
  Literal all = literal_true;
  Literal parity = literal_false;
  for (std::uint32_t bit = 0; bit < bus_bits; ++bit) {
    all = aig.add_and(all, invert(aig.add_xor(Aig::input(bit), Aig::input(bus_bits + bit))));
    parity = aig.add_xor(parity, Aig::input(bit));
  }
  for (std::uint32_t bit = 0; bit < bus_bits; ++bit)
    aig.add_output(aig.add_and(all, aig.add_xor(parity, Aig::input(bit))));
  WorkMeter meter(ample);
  Random random(1);
  const SparseCode code = find_sparse_code(aig, meter, random);
  CHECK(code.words.empty());
  CHECK(code.usual == aig.outputs());
}

}  // namespace dualmap::testing
