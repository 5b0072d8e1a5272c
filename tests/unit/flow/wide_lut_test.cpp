#include <cstdlib>
#include <sstream>

#include "catch.hpp"
#include "dualmap/dualmap.hpp"
#include "random_params.hpp"

namespace dualmap::testing {
namespace {

std::string text_of(const Mapping& mapping, Format format = Format::blif) {
  std::ostringstream out;
  WriteOptions options;
  options.format = format;
  mapping.write(out, options);
  return out.str();
}

/// Gates of two to `widest` inputs, mostly recent ones. Every fourth is an output.
std::string draw_gates(Dice& dice, unsigned widest) {
  const unsigned inputs = dice.between(8, 20);
  const unsigned nets = inputs + dice.between(4, 60);
  std::string text = ".model top\n.inputs";
  for (unsigned net = 0; net < inputs; ++net) text += " n" + std::to_string(net);
  text += "\n";
  for (unsigned net = inputs; net < nets; ++net) {
    if ((nets - net) % 4 == 1) text += ".outputs n" + std::to_string(net) + "\n";
    const unsigned size = dice.between(2, widest);
    text += ".names";
    for (unsigned pin = 0; pin < size; ++pin)
      text += " n" + std::to_string(net - 1 - dice.below(std::min(net, 24U)));
    text += " n" + std::to_string(net) + "\n";
    for (unsigned rows = dice.between(2, size); rows > 0; --rows) {
      text += "01"[dice.below(2)];
      for (unsigned pin = 1; pin < size; ++pin) text += "01-"[dice.below(3)];
      text += " 1\n";
    }
  }
  return text;
}

Architecture draw_wide_architecture(Dice& dice) {
  Architecture arch;
  arch.k_single = dice.between(7, 8);
  arch.s_max = arch.k_out = dice.between(4, arch.k_single);
  arch.k_union = arch.k_out + dice.below(4);
  arch.s_min = dice.below(3);
  if (dice.one_in(3)) arch.wide_delay = {1.25, 1.5};
  if (dice.one_in(4)) arch.wide_paired_delay[1] = {2, 2};
  if (dice.one_in(4)) arch.pin_delay = {0, 0, 0.1, 0.1, 0.2, 0.2, 0.3, 0.4};
  return arch;
}

const char* const eight_input_gate =
    ".model top\n.inputs a b c d e f g h\n.outputs y\n.names a b c d e f g h y\n11111110 1\n";

}  // namespace

TEST_CASE("a LUT holds as many inputs as the architecture says, at the delay of its size") {
  const Design design = Design::parse(eight_input_gate);
  Architecture arch = load_architecture("8,7,7,0,7");
  arch.delay = {1, 1, 1, 1, 2, 2};
  CHECK(map(design, arch).stats().delay == 2);
  arch.delay = {2, 2, 2, 2, 2, 2};
  arch.wide_delay = {2.5, 3};
  const Mapping mapping = map(design, arch);
  CHECK(mapping.stats().delay == 3);
  CHECK(mapping.stats().wide_luts_by_size == std::array<std::size_t, 2>{0, 1});
  CHECK_THAT(text_of(mapping), contains_text("11111110 1\n"));
  CHECK_THAT(mapping.stats_json(), contains_text("\"8\": 1"));
  CHECK(map(design, load_architecture("7,6,6,0,6")).stats().depth == 2);
  CHECK_THROWS_WITH(check(design, text_of(mapping), load_architecture("7,6,6,0,6")),
                    contains_text("8 inputs"));
  arch.wide_delay = {1, 3};
  CHECK_THROWS_WITH(map(design, arch), contains_text("for LUTs of size 7"));
}

TEST_CASE("whatever is Xilinx's refuses wide LUTs, and names the architecture") {
  const Design design = Design::parse(eight_input_gate);
  Architecture arch = load_architecture("7,5,5,0,5");
  MapParams params;
  params.method = Method::single;
  const auto refusal = contains_text("architecture '7,5,5,0,5' has LUTs of 7 inputs");
  CHECK_THROWS_WITH(text_of(map(design, arch, params), Format::verilog), refusal);
  CHECK_THROWS_WITH(text_of(map(design, arch), Format::xilinx_blif), refusal);
  params.lut6_2 = true;
  CHECK_THROWS_WITH(map(design, arch, params), refusal);
  arch.slice.emplace(Slice{});
  CHECK_THROWS_WITH(map(design, arch), contains_text("a slice has LUTs of at most 6 inputs"));
}

TEST_CASE("wide results are right and legal, and the same on any processor", "[property]") {
  const char* const trials = std::getenv("DUALMAP_WIDE_TRIALS");  // NOLINT(concurrency-mt-unsafe)
  std::array<std::size_t, 2> wide_luts{};
  for (std::uint32_t seed = 0; seed < (trials != nullptr ? std::stoul(trials) : 30); ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Architecture arch = draw_wide_architecture(dice);
    const Design design = Design::parse(draw_gates(dice, dice.between(2, 9)));
    MapParams params = draw_params(dice, arch);
    params.lut6_2 = false;
    params.prove = true;
    if (params.cuts) params.cuts = std::min(*params.cuts, 16U);
    const Mapping mapping = map(design, arch, params);
    const MapStats& stats = mapping.stats();
    mapping.verify();
    const std::string text = text_of(mapping);
    const CheckReport report = prove(design, text, arch);
    REQUIRE(std::pair(report.sites, report.depth) == std::pair(stats.sites, stats.depth));
    for (const std::size_t index : {0U, 1U}) wide_luts[index] += stats.wide_luts_by_size[index];

    params.vector_instructions = !params.vector_instructions;
    REQUIRE(text_of(map(design, arch, params)) == text);
    if (arch.wide_delay[0] > 0 || arch.pin_delay.back() > 0) continue;
    // Its own LUTs compete.
    const MapStats again = map(Design::parse(text), arch).stats();
    REQUIRE(again.depth <= stats.depth + unsigned{arch.wide_paired_delay[1][0] > 0});
  }
  CHECK(std::ranges::min(wide_luts) > 5);
}

}  // namespace dualmap::testing
