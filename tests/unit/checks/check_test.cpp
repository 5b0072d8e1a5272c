#include <sstream>

#include "catch.hpp"
#include "check/check_netlist.hpp"
#include "dualmap/dualmap.hpp"
#include "flow/flow.hpp"
#include "io/read_circuit.hpp"
#include "random_circuit.hpp"

namespace dualmap {
namespace {

/// x = a & b and y = a | c share a site; z = x & y.
struct SmallMapping {
  static constexpr Truth both = variable_truth[0] & variable_truth[1];
  static constexpr Truth either = variable_truth[0] | variable_truth[1];

  Circuit circuit = read_circuit(
      ".inputs a b c\n.outputs x y z\n.names a b x\n11 1\n.names a c y\n00 0\n.names x y z\n11 1\n",
      "small", {});
  LutNetwork netlist{3, {{{{2, 3}}, both}, {{{2, 4}}, either}, {{{5, 6}}, both}}, {5, 6, 7}};
  MapStats stats;

  SmallMapping() {
    netlist.luts[0].partner = 1;
    netlist.luts[1].partner = 0;
    stats.luts = stats.luts_by_size[2] = 3;
    stats.pairs = 1;
    stats.sites = stats.depth = 2;
    stats.edges = 6;
  }
  void check(const std::string& arch = "ultrascale+") const {
    check_netlist(circuit, netlist, load_architecture(arch), stats);
  }
};

TEST_CASE_METHOD(SmallMapping, "the check catches faults planted in a netlist") {
  check();
  CHECK(verify_netlist(circuit, netlist).patterns == 8);

  SECTION("a wrong bit") {
    netlist.luts[1].truth ^= both;
    CHECK_THROWS_WITH(verify_netlist(circuit, netlist),
                      contains_text("output 'y' is 0 but should be 1 when a=1 c=1"));
  }
  SECTION("a pair that does not fit") {
    CHECK_THROWS_WITH(check("6,2,2,0,2"), contains_text("k_union is 2"));
    CHECK_THROWS_WITH(check("6,5,5,2,5"), contains_text("s_min is 2"));
    CHECK_THROWS_WITH(check("6,5,5,0,0"), contains_text("s_max is 0"));
  }
  SECTION("a LUT paired with its reader") {
    netlist.luts[0].partner = 2;
    netlist.luts[1].partner = no_partner;
    netlist.luts[2].partner = 0;
    CHECK_THROWS_WITH(check(), contains_text("one reads the other"));
  }
  SECTION("a one-sided pair") {
    netlist.luts[2].partner = 0;
    CHECK_THROWS_WITH(check(), contains_text("partner"));
  }
  SECTION("a loop") {
    netlist.luts[0].inputs = {{2, 7}};
    CHECK_THROWS_WITH(check(), contains_text("loop"));
  }
  SECTION("a wrong depth") {
    --stats.depth;
    CHECK_THROWS_WITH(check(), contains_text("the depth is 2"));
  }
  SECTION("a wrong count") {
    --stats.sites;
    CHECK_THROWS_WITH(check(), contains_text("sites is 2"));
  }
}

TEST_CASE("mapped random circuits verify, until an output's LUT is inverted") {
  testing::Dice dice(5);
  for (const unsigned inputs : {3U, 7U, 12U, 16U, 17U, 40U}) {
    const Circuit circuit = testing::make_random_circuit(dice, inputs, 80);
    LutNetwork netlist = map_circuit(circuit, {}, {}).netlist;
    CHECK(verify_netlist(circuit, netlist).exhaustive == (inputs <= 16));
    if (netlist.luts.empty()) continue;
    netlist.luts.back().truth ^= truth_one;
    CHECK_THROWS_AS(verify_netlist(circuit, netlist), Error);
  }
}

std::string one_row(const std::string& row) {
  std::string inputs;
  for (std::size_t i = 0; i < row.size(); ++i) inputs += " x" + std::to_string(i);
  return ".inputs" + inputs + "\n.outputs y\n.names" + inputs + " y\n" + row + " 1\n";
}

TEST_CASE("simulation finds the one pattern that sets a wide AND") {
  for (const std::string& row :
       {std::string("1011001110001011"), std::string(100, '1'), std::string(100, '0')}) {
    const Design design = Design::parse(one_row(row));
    const Mapping mapping = map(design);
    std::ostringstream out;
    mapping.write(out);
    CHECK(mapping.verify().exhaustive == (row.size() == 16));
    CHECK(check(design, out.str()).sites == mapping.stats().sites);

    std::string always_zero = one_row(row);
    always_zero.resize(always_zero.find(".names"));
    CHECK_THROWS_WITH(check(design, always_zero + ".names y\n"),
                      contains_text("result:3: output 'y' is 0 but should be 1"));
  }
}

}  // namespace
}  // namespace dualmap
