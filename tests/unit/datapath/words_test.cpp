#include <cstdlib>
#include <map>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "catch.hpp"
#include "check/opened_cells.hpp"
#include "datapath/choices/differences.hpp"
#include "datapath/choices/fold_choices.hpp"
#include "datapath/choices/share_words.hpp"
#include "datapath/words/heaps.hpp"
#include "datapath/words/shifter.hpp"
#include "datapath/words/word_builder.hpp"
#include "dualmap/dualmap.hpp"
#include "random_params.hpp"
#include "read_support.hpp"
#include "word_designs.hpp"

namespace dualmap::words_test {
namespace {

using namespace testing;

MapStats map_words(const WordDesign& design, const Architecture& arch = artix7()) {
  const Mapping mapping = map(Design::parse(design.text()), arch);
  mapping.verify();
  return mapping.stats();
}

std::size_t all_sites(const MapStats& stats) { return stats.sites + stats.route_throughs; }

TEST_CASE("every change to words is proved, also those that no trial keeps",
          "[datapath][property]") {
  const char* wanted = std::getenv("DUALMAP_WORD_TRIALS");
  const Architecture arch = artix7();
  std::map<std::string, unsigned> changes;
  for (std::uint32_t seed = 0; seed < (wanted != nullptr ? std::stoul(wanted) : 60); ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = read_test::read_text(make_random_word_design(dice));
    WordNetwork network(circuit);
    WordBuilder builder(arch, 6);
    const auto prove_change = [&](const std::string& name, std::optional<WordNetwork> changed) {
      if (!changed) return;
      CAPTURE(name);
      ++changes[name];
      network = std::move(*changed);
      const BuiltWords built = builder.build(network, std::vector(network.words.size(), seed % 4));
      CHECK(check_words(circuit, built.has_given_logic, built.circuit, true));
    };
    prove_change("none", network);
    prove_change("rotation", join_rotations(network));
    prove_change("distance", join_differences(network));
    for (const Kinship kinship : {Kinship::common_operand, Kinship::like_width}) {
      prove_change("sharing", share_words(network, find_exclusive_words(network, kinship)));
      prove_change("folding", fold_choices(network, find_foldable_sums(network)));
    }
    changes["joined heap"] +=
        unsigned{std::ranges::any_of(collect_heaps(network, Survey(network)), &Heap::is_taken)};
  }
  for (const char* name : {"rotation", "distance", "sharing", "folding", "joined heap"}) {
    CAPTURE(name);
    CHECK(changes[name] >= 2);
  }
}

TEST_CASE("words are mapped and proved under any target and options", "[datapath][property]") {
  for (std::uint32_t seed = 1000; seed < 1012; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Architecture arch = target_for(seed);
    MapParams params = draw_params(dice, arch);
    params.lut6_2 = false;
    params.prove = true;
    Observer observer;
    observer.warning = [](const std::string& text) {
      CHECK_THAT(text, !contains_text("only simulated"));
    };
    const Mapping mapping =
        map(Design::parse(make_random_word_design(dice)), arch, params, observer);
    CHECK(mapping.stats().architecture.spare_delay == arch.spare_delay);
    std::ostringstream out;
    mapping.write(out);
    CHECK_THAT(out.str(), !contains_text("dualmap_"));
  }
}

TEST_CASE("sums behind a multiplexer share one chain, which takes the choice in", "[datapath]") {
  WordDesign design;
  const Nets a = design.input(16);
  const Nets b = design.input(16);
  design.output(design.choose(
      design.input(2), {design.word("add", a, b, 16), design.difference(a, b, 16),
                        design.word("add", a, {"one"}, 16), design.bitwise({a, b}, "11 1\n")}));
  CHECK(all_sites(map_words(design)) <= 17);
}

TEST_CASE("words in series do not share, even through another box", "[datapath]") {
  WordDesign design;
  const Nets a = design.input(8);
  const Nets select = design.input(1);
  const Nets none = constant_nets(0, 8);
  const Nets first = design.choose(select, {design.word("add", a, design.input(8), 8), none});
  design.output(
      design.choose(select, {none, design.word("add", a, design.word("other", first, {}, 8), 8)}));
  const Circuit circuit = read_test::read_text(design.text());
  const WordNetwork network(circuit);
  const std::vector<WordGroup> groups = find_exclusive_words(network, Kinship::common_operand);
  REQUIRE(groups.size() == 1);
  CHECK_FALSE(share_words(network, groups));
}

TEST_CASE("a loop that counts becomes one heap", "[datapath]") {
  WordDesign design;
  Nets count = constant_nets(0, 5);
  for (const std::string& bit : design.input(24))
    count = design.choose({bit}, {count, design.word("add", count, {"one"}, 5)});
  design.output(count);
  const MapStats stats = map_words(design);
  CHECK(all_sites(stats) <= 21);
  CHECK(stats.delay < 6000);
}

TEST_CASE("the given logic stays where it is cheaper, and stands on its own", "[datapath]") {
  // The caller knows that these two are never 1 together.
  WordDesign design;
  const Nets a = design.input(12);
  const Nets mask = design.input(12);
  const Nets low = design.bitwise({a, mask}, "10 1\n");
  const Nets high = design.bitwise({a, mask}, "11 1\n");
  const Nets total = design.word("add", design.word("add", low, high, 12), {}, 12, "zero", a);
  SECTION("a sum that is wires") {
    design.output(total);
    CHECK(all_sites(map_words(design)) == 0);
  }
  SECTION("logic that leans on other words") {
    const Nets third = design.word("div", a, constant_nets(3, 2), 12);
    design.output(design.word("div", a, constant_nets(15, 4), 12, "zero",
                              design.word("div", third, constant_nets(5, 3), 12)));
    CHECK(all_sites(map_words(design)) <= 30);
  }
}

TEST_CASE("a smaller form is traded for time, but not beyond the user's limit", "[datapath]") {
  // Eight operands, beside the caller's own tree of full adders in gates.
  WordDesign design;
  std::vector<Nets> rows;
  Nets total;
  for (unsigned count = 0; count < 8; ++count) rows.push_back(design.input(16));
  const std::vector<Nets> operands = rows;
  for (std::size_t next = 0; next + 2 < rows.size(); next += 3) {
    const std::vector<Nets> three = {rows[next], rows[next + 1], rows[next + 2]};
    Nets carries = design.bitwise(three, "11- 1\n1-1 1\n-11 1\n");
    carries.insert(carries.begin(), "zero");
    rows.push_back(design.bitwise(three, "100 1\n010 1\n001 1\n111 1\n"));
    rows.push_back(resized(carries, 16));
  }
  Nets given;
  std::string carry = "zero";
  for (std::size_t bit = 0; bit < 16; ++bit)
    given.push_back(design.full_adder(rows.end()[-2][bit], rows.back()[bit], carry));
  for (const Nets& operand : operands)
    total = design.word("add", total, operand, 16, "zero",
                        &operand == &operands.back() ? given : Nets());
  design.output(total);

  const MapStats free = map_words(design);
  MapParams params;
  params.delay = free.delay - 200;
  const MapStats held = map(Design::parse(design.text()), artix7(), params).stats();
  CHECK(held.delay <= *params.delay);
  CHECK(all_sites(free) < all_sites(held));
}

TEST_CASE("a wrongly built word is caught", "[datapath]") {
  WordDesign design;
  design.output(design.word("mul", design.input(4), design.input(4), 8));
  const Circuit circuit = read_test::read_text(design.text());
  const Architecture arch = artix7();
  BuiltWords built = WordBuilder(arch, 6).build(WordNetwork(circuit), std::vector<Style>(1));
  built.circuit.aig.set_output(7, literal_false);
  CHECK_THROWS_WITH(check_words(circuit, built.has_given_logic, built.circuit, false),
                    contains_text("failed its check"));
}

TEST_CASE("words on a loop, or with other pins, are refused", "[datapath]") {
  const auto map_word = [](const std::string& pins) {
    return map(Design::parse(".model top\n.inputs a\n.outputs y\n.subckt dualmap_mul Y[0]=y " +
                             pins +
                             "\n.end\n.model dualmap_mul\n.inputs A[0] A[1024] B[0] G[0] "
                             "CI\n.outputs Y[0] Y[1]\n.blackbox\n.end\n"));
  };
  CHECK(map_word("A[0]=a").stats().sites == 0);
  CHECK_THROWS_WITH(map_word("A[0]=y"),
                    contains_text("combinational loop through an operator on words and 'y'"));
  CHECK_THROWS_WITH(map_word("CI=a"), contains_text("a dualmap_mul has no input 'CI'"));
  CHECK_THROWS_WITH(map_word("A[1024]=a"), contains_text("up to 1023"));
  CHECK_THROWS_WITH(map_word("G[0]=a Y[1]=z"), contains_text("has pins G, but none for its Y[1]"));
}

}  // namespace
}  // namespace dualmap::words_test
