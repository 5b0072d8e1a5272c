#include "check/deadline_rules.hpp"

#include "catch.hpp"

namespace dualmap::testing {

TEST_CASE("the built-in check times a netlist against every limit") {
  // y = (a & b) & c, in two LUTs of 0.3 each, with b at 1.
  Circuit circuit;
  circuit.output_names = {circuit.names.add("y")};
  circuit.input_arrivals = {0, 1, 0};
  const Truth both = variable_truth[0] & variable_truth[1];
  LutNetwork netlist{.num_sources = 3, .luts = {{{{2, 3}}, both}, {{{4, 5}}, both}}, .sinks = {6}};
  MapStats stats;
  stats.architecture.delay.fill(0.3);
  stats.depth = 2;
  stats.delay = 1.6;
  const auto fault = [&](const std::vector<LateSink>& excused = {}) {
    return deadline_fault(circuit, netlist, stats, excused).value_or("none");
  };
  REQUIRE(fault() == "none");

  SECTION("the delay") {
    stats.params.delay = 1.6;
    CHECK(fault() == "none");
    stats.params.delay = 1.59;
    CHECK(fault() == "the delay is 1.6, above the limit of 1.59");
  }
  SECTION("the depth") {
    stats.params.depth = 1;
    CHECK(fault() == "the depth is 2, above the limit of 1");
  }
  SECTION("a required time, unless it was reported as out of reach") {
    circuit.output_required = {1.5};
    CHECK(fault() == "output 'y' arrives at 1.6, but is due at 1.5");
    CHECK(fault({{0, 1.6}}) == "none");
    CHECK(fault({{0, 1.55}}) == "output 'y' arrives at 1.6, but is due at 1.55");
  }
  SECTION("the slower output of a shared site") {
    stats.architecture.paired_delay[1] = LutDelays{0.5, 0.5, 0.5, 0.5, 0.5, 0.5};
    netlist.luts[1].partner = 0;
    netlist.luts[1].site_output = 1;
    CHECK(fault() == "the delay is 1.8, not 1.6");
  }
}

}  // namespace dualmap::testing
