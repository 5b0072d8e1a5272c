// Times and costs on the way in and out: architecture files, BLIF, the timing pass and its report.
#include "catch.hpp"
#include "dualmap/dualmap.hpp"
#include "io/architecture/architecture_file.hpp"
#include "read_support.hpp"
#include "timing/critical_path.hpp"
#include "timing/network_timing.hpp"

namespace dualmap {
namespace {

using read_test::read_text;
using read_test::warnings_of;

/// The fields start on line 7.
Architecture architecture_with(const std::string& fields) {
  return parse_architecture_file(
      "format_version = 1\nk_single = 4\nk_out = 3\nk_union = 4\ns_min = 0\ns_max = 3\n" + fields,
      "a");
}

/// The directives start on line 4.
std::string blif_with(const std::string& directives) {
  return ".model m\n.inputs a b c\n.outputs y z\n" + directives +
         "\n.names a b y\n11 1\n.names a c z\n11 1\n.end\n";
}

TEST_CASE("delays are one number or one for each size") {
  const Architecture arch = architecture_with(
      "delay = [1, 1.5, 2, 4]\npaired_delay_first = 3\npaired_delay_second = [1, 2, 5]\n");
  CHECK(arch.delay == LutDelays{1, 1.5, 2, 4, 4, 4});
  CHECK(arch.paired_delay[0] == LutDelays{3, 3, 3, 4, 4, 4});
  CHECK(arch.paired_delay[1] == LutDelays{1, 2, 5, 5, 5, 5});
  CHECK(!architecture_with("delay = 2").paired_delay[0]);
  CHECK(architecture_with("single_cost = 3").dual_cost == 3);
  CHECK(architecture_with("dual_cost = 1.25").dual_cost == 1.25);
}

TEST_CASE("a senseless delay or cost is refused by line and field") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"delay = 0", "delay is 0"},
      {"delay = nan", "delay is nan"},
      {"delay = [1, 1, 1, inf]", "delay is inf for LUTs of size 4"},
      {"delay = [1, 3, 2, 3]", "delay is 2 for LUTs of size 3, but must be at least 3"},
      {"delay = []", "delay lists 0 values"},
      {"delay = [1, 1, 1, 1, 1]", "delay lists 5 values"},
      {"delay = true", "delay must be a number or"},
      {"delay = [1, 1, '1', 1]", "delay must be a number or"},
      {"paired_delay_first = 0.5", "paired_delay_first is 0.5"},
      {"paired_delay_second = [1, 2]", "paired_delay_second lists 2 values"},
      {"single_cost = -1", "single_cost is -1"},
      {"single_cost = 'one'", "single_cost must be a number"},
      {"dual_cost = 0.5", "dual_cost is 0.5"}};
  for (const auto& [field, message] : cases) {
    CHECK_THROWS_WITH(architecture_with(field), contains_text("a:7: " + message));
  }
}

TEST_CASE("BLIF gives the ports their times") {
  const Circuit circuit = read_text(
      blif_with(".input_arrival a 9 9\n.input_arrival a -2 -1.5\n.default_input_arrival +1 2e0\n"
                ".input_arrival c 0 0\n.output_required z 7 6"));
  CHECK(circuit.input_arrivals == std::vector<double>{-1.5, 2, 0});
  CHECK(circuit.output_required == std::vector<std::optional<double>>{std::nullopt, 6});
  CHECK(read_text(blif_with(".default_output_required 3 4")).output_required ==
        std::vector<std::optional<double>>{3, 3});
  CHECK(read_text(blif_with(".default_input_arrival 0 0")).input_arrivals.empty());
  CHECK(read_text(blif_with("") + ".model n\n.default_input_arrival 1 1\n").input_arrivals.empty());
}

TEST_CASE("a bad time is an error, and one that cannot apply a warning") {
  for (const std::string time : {"soon", "1ns", "nan", "inf", "1e999", "+-1", "+"}) {
    CHECK_THROWS_WITH(read_text(blif_with(".input_arrival a 1 " + time)),
                      "in:4: the time '" + time + "' is not a finite number");
  }
  CHECK_THROWS_WITH(read_text(blif_with(".output_required y 1")), contains_text("in:4: "));
  CHECK_THROWS_WITH(read_text(blif_with(".default_input_arrival")), contains_text("in:4: "));
  CHECK(warnings_of(blif_with(".input_arrival y 1 1")) ==
        "in:4: 'y' is no primary input, so its time is ignored\n");
  CHECK(warnings_of(blif_with(".output_required y 1 1 b r'clk")) ==
        "in:4: a time relative to a clock event is ignored\n");
}

TEST_CASE("each LUT of a pair is timed on its own inputs and output") {
  Circuit circuit;
  circuit.input_arrivals = {0, 10};
  LutNetwork netlist{.num_sources = 3,
                     .luts = {Support{{2, 4}}, Support{{2, 3}}, Support{{2, 4, 5}}},
                     .sinks = {7, 6, 0}};
  netlist.luts[0].partner = netlist.luts[0].site_output = 1;
  netlist.luts[1].partner = 0;
  const Architecture arch =
      architecture_with("delay = [1, 1, 2, 2]\npaired_delay_first = 3\npaired_delay_second = 5\n");
  const std::vector<double> arrivals = arrival_times(circuit, netlist, arch);
  CHECK(std::vector(arrivals.begin() + 2, arrivals.end()) ==
        std::vector<double>{0, 10, 0, 5, 13, 7});
  CHECK(latest_arrival(netlist, arrivals) == 13);

  const auto path = [&](std::optional<double> limit) {
    return least_slack_path(circuit, netlist, arch, arrivals, limit).value_or(TimingPath{}).signals;
  };
  CHECK(path({}) == std::vector<Signal>{3, 6});
  circuit.output_required = {8};
  CHECK(path({}) == std::vector<Signal>{3, 6});
  CHECK(path(20) == std::vector<Signal>{2, 5, 7});
}

TEST_CASE("the critical path ends at the port, and constants have none") {
  const Mapping wired =
      map(Design::parse(".inputs a\n.outputs y\n.input_arrival a -2 -2\n.names a y\n1 1\n"));
  const std::vector<PathStep> path = wired.critical_path();
  REQUIRE(path.size() == 2);
  CHECK(path[0].net + path[1].net == "ay");
  CHECK(wired.stats().delay == -2);
  CHECK(map(Design::parse(".outputs y\n.names y\n")).critical_path().empty());
}

}  // namespace
}  // namespace dualmap
