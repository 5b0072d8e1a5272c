#include "logic/wide_truth.hpp"

#include "base/random.hpp"
#include "catch.hpp"
#include "logic/isop.hpp"
#include "map/cuts/bit_ops.hpp"

namespace dualmap::testing {
namespace {

LutTruth draw_wide_table(Random& random) {
  return LutTruth::generate([&](std::size_t) { return random.next64(); });
}

template <typename Rule>
LutTruth tabulate_rows(Rule rule) {
  LutTruth table = 0;
  for (unsigned row = 0; row < 256; ++row) table.words[row / 64] |= Truth{rule(row)} << row % 64;
  return table;
}

template <typename Ops>
void compare_with_portable_ops(Random& random) {
  const unsigned count = random.below(20);
  std::uint64_t places = 0;
  for (unsigned left = random.below(32); left > 0; --left) places |= 1ULL << random.below(64);
  std::vector<LeafMask> masks(count);
  for (LeafMask& mask : masks) mask = random.next() & ((1U << count_bits(places)) - 1);
  std::array<std::uint64_t, 24> spread{};
  std::array<LeafMask, 24> back{};
  Ops::deposit_all(masks.data(), count, places, spread.data());
  Ops::extract_all(spread.data(), count, places, back.data());
  for (unsigned i = 0; i < count; ++i) {
    REQUIRE(spread[i] == PortableOps::deposit(masks[i], places));
    REQUIRE(back[i] == masks[i]);
  }

  std::array<std::uint64_t, 2> cuts{};
  for (unsigned leaf = 0; leaf < truth_variables; ++leaf)
    cuts[leaf % 2] |= 1ULL << random.below(64);
  REQUIRE(Ops::locate(cuts[0], cuts[1]) == PortableOps::locate(cuts[0], cuts[1]));

  const unsigned variables = random.below(256);
  LutTruth table = draw_wide_table(random);
  for (unsigned v = count_bits(variables); v < max_lut_size; ++v) table = cofactor0(table, v);
  REQUIRE(Ops::spread(table, variables) == spread_variables(table, variables));
}

}  // namespace

TEST_CASE("wide tables change as their rows do", "[property]") {
  Random random(1);
  for (unsigned high = 0; high < max_lut_size; ++high) {
    const LutTruth table = draw_wide_table(random);
    const unsigned bit = 1U << high;
    const auto reading = [&](auto move) {
      return tabulate_rows([&](unsigned row) { return value_at(table, move(row)); });
    };
    CHECK(cofactor0(table, high) == reading([&](unsigned row) { return row & ~bit; }));
    CHECK(cofactor1(table, high) == reading([&](unsigned row) { return row | bit; }));
    CHECK(flip_variable(table, high) == reading([&](unsigned row) { return row ^ bit; }));
    CHECK(support_mask(cofactor1(table, high)) == (255U ^ bit));
    for (unsigned low = 0; low <= high; ++low) {
      CHECK(swap_variables(table, low, high) == reading([&](unsigned row) {
              return ((row >> low ^ row >> high) & 1U) != 0 ? row ^ bit ^ 1U << low : row;
            }));
    }
    const std::vector<ProductTerm> terms = irredundant_sop(table);
    CHECK(table == tabulate_rows([&](unsigned row) {
            return std::ranges::any_of(terms, [&](ProductTerm term) {
              return (row & term.positive) == term.positive && (row & term.negative) == 0;
            });
          }));
  }
}

#ifdef DUALMAP_AVX2
TEST_CASE("both vector kernels move bits as the portable one does", "[property]") {
  Random random(2);
  for (unsigned trial = 0; trial < 2000 && has_avx2(); ++trial) {
    compare_with_portable_ops<Avx2Ops>(random);
    compare_with_portable_ops<ShiftingOps>(random);
  }
}
#endif

}  // namespace dualmap::testing
