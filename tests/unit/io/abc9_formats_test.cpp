#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "abc9/check_result.hpp"
#include "abc9/device.hpp"
#include "catch.hpp"
#include "dualmap/error.hpp"
#include "io/abc9/script.hpp"
#include "io/abc9/write_xaiger.hpp"
#include "timing/box_timing.hpp"

namespace dualmap::abc9_test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

const std::string file_name = "in";
const Observer no_observer;
const Diagnostics in_file(file_name, no_observer);

const std::string xilinx_luts =
    "1 1 100\n2 2 100 200\n3 3 300\n4 3 400\n5 3 400\n6 5 1 2 3 4 5 9\n7 10 500\n8 20 600\n";
const std::string carry_box = "$paramod$9f\\CARRY4 7 1 2 1\n#DI[0] S[0]\n- 30 # O[0]\n";

std::string extension(char letter, std::initializer_list<std::uint32_t> words) {
  std::string bytes(1, letter);
  std::vector<std::uint32_t> all = words;
  all.insert(all.begin(), static_cast<std::uint32_t>(4 * words.size()));
  for (const std::uint32_t word : all) {
    for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(word >> shift);
  }
  return bytes;
}

/// The box reads a and a & b, and the output is the inverse of the box's.
const std::string graph = "aig 4 3 0 3 1\n2\n8\n7\n\4\2c";
const std::string hierarchy = extension('h', {1, 3, 3, 2, 1, 1, 2, 1, 7, 0});

XaigerDesign read_design(const std::string& bytes) {
  return read_xaiger(bytes, read_box_library(carry_box, in_file), in_file);
}

TEST_CASE("abc9's script gives its paths and figures", "[abc9]") {
  const Abc9Script script = read_abc9_script(
      "echo + &read no;\nread_lut \"a;  b/x.lut\";\n&read c d/in.xaig; &ps\n&read mine.aig\n"
      "&if -W 300 -D 5e3 -v;\n&write -n early.aig\n&write -n c d/out.aig;\ntime",
      in_file);
  CHECK(script.lut_library == "a;  b/x.lut");
  CHECK(script.box_library.empty());
  CHECK(script.input == "c d/in.xaig");
  CHECK(script.output == "c d/out.aig");
  CHECK(script.wire_delay == 300);
  CHECK(script.target_delay == 5000);
}

TEST_CASE("a malformed script or library is refused by its cause", "[abc9]") {
  for (const auto& entry : Cases{{"read_lib a; &read b; &write c", "no command 'read_lut FILE'"},
                                 {"read_lut a; &write c", "no command '&read FILE'"},
                                 {"read_lut a; &read b; &write -n", "no command '&write FILE'"},
                                 {"\n&if -W", "in:2: -W is '', but must be a delay"},
                                 {"&if -D -1", "in:1: -D is '-1'"}})
    CHECK_THROWS_WITH(read_abc9_script(entry.first, in_file), contains_text(entry.second));

  for (const auto& entry : Cases{{"", "no LUT of two inputs"},
                                 {"1 1 1\n3 1 1\n", "in:2: expected the LUT of size 2"},
                                 {"1 1 1\n2 1\n", "in:2: expected a cost, and one delay"},
                                 {"1 x 1\n", "expected a cost, but found 'x'"},
                                 {"1 1 1e99\n", "expected a delay"},
                                 {"1 1 -1\n", "negative"}})
    CHECK_THROWS_WITH(read_lut_library(entry.first, in_file), contains_text(entry.second));

  for (const auto& entry : Cases{{"A 1 1 1\n", "in:1: expected a box"},
                                 {"A 1 1 99999999 1\n", "expected a number up to"},
                                 {"A 1 1 2 2\n1 2\n", "in:1: box 'A' needs 2 rows of 2 delays"},
                                 {"A 1 1 2 1\n1\n", "in:2: box 'A' needs"},
                                 {"A 1 1 1 1\nnan\n", "in:2: expected a delay"},
                                 {"A 1 1 0 1\nB 1 1 0 1\n", "in:2: two boxes have the number 1"}})
    CHECK_THROWS_WITH(read_box_library(entry.first, in_file), contains_text(entry.second));
}

TEST_CASE("a derived box has the name of its cell", "[abc9]") {
  for (const auto& [given, cell] : Cases{{"\\MUXF7", "MUXF7"},
                                         {"$paramod$f9\\RAM32M_$abc9_byp", "RAM32M"},
                                         {"$paramod\\FDCE\\INIT=1'x_$abc9_flop", "FDCE"},
                                         {"$paramod$__ABC9_DELAY\\DELAY=109", "$__ABC9_DELAY"}})
    CHECK(read_box_library(given + " 1 0 0 0\n", in_file).at(1).name == cell);
}

TEST_CASE("malformed XAIGER is refused by its cause", "[abc9]") {
  for (const auto& entry :
       Cases{{"", "not binary AIGER"},
             {graph, "'h', which lists the boxes, is missing"},
             {"aig 1 0 1 0 0\n2\nc", "latches"},
             {graph + extension('h', {2, 3, 3, 3, 3, 0}), "unknown version"},
             {graph + extension('h', {1, 3, 3, 2, 1, 9}), "wrong size"},
             {graph + extension('h', {1, 3, 3, 2, 4, 0}), "count the ports differently"},
             {graph + extension('h', {1, 3, 3, 2, 1, 0}), "do not add up"},
             {graph + extension('h', {1, 3, 3, 2, 1, 1, 2, 1, 8, 0}), "no box of number 8"},
             {graph + extension('h', {1, 3, 3, 2, 1, 1, 1, 2, 7, 0}), "has other pins"},
             {graph + extension('r', {2, 1, 1}).append(hierarchy), "'r' has a wrong count"}})
    CHECK_THROWS_WITH(read_design(entry.first), contains_text(entry.second));

  const std::string whole = graph + hierarchy;
  for (std::size_t size = 0; size < whole.size(); ++size)
    CHECK_THROWS_AS(read_design(whole.substr(0, size)), Error);
}

TEST_CASE("a box is timed by its own delays", "[abc9]") {
  const Circuit circuit = read_design(graph + hierarchy).circuit;
  CHECK(circuit.aig.outputs() == std::vector<Literal>{7, 2, 8});
  const std::vector<BoxArc> arcs = find_box_arcs(circuit, load_architecture("artix7"));
  REQUIRE(arcs.size() == 1);
  CHECK((arcs[0].sink == 2 && arcs[0].source == 2 && arcs[0].delay == 30));
}

TEST_CASE("the libraries tell the device", "[abc9]") {
  const auto device = [](const std::string& lut_text, const std::string& box_text) {
    const LutLibrary luts = read_lut_library(lut_text, in_file);
    return fit_to_library(choose_architecture(luts, read_box_library(box_text, in_file)), luts, 96);
  };
  const Abc9Device xilinx = device(xilinx_luts, carry_box);
  CHECK((xilinx.arch.name == "artix7" && xilinx.arch.delay[5] == 100));
  REQUIRE(xilinx.wide_sites.size() == 2);
  CHECK((xilinx.wide_sites[1] == 4 && xilinx.wide_delays[1] == 696));
  const std::string four = "1 1 1\n2 1 1\n3 1 1\n4 1 1\n";
  CHECK(device(four + "5 1 1\n6 2 1\n", "MISTRAL_FF 1 0 0 0").arch.name == "intel-alm");
  CHECK(device(four + "5 2 1\n6 4 1\n7 8 1\n", "CCU2C 1 0 0 0").arch.name == "single LUT4");
  CHECK(device(four, carry_box).arch.name == "single LUT4");
  CHECK_THROWS_WITH(fit_to_library({}, read_lut_library(four, in_file), 0),
                    contains_text("Yosys allows only 4"));
}

TEST_CASE("the check of a result finds a wrong table and a LUT that is too wide", "[abc9]") {
  const XaigerDesign design = read_design(graph + hierarchy);
  const auto check = [&](Truth product, std::size_t largest_lut) {
    const GivenGates luts{{2, 1}, {2, 3, 4}, {product, ~variable_truth[0]}, {6, 2, 5}, {}, 2};
    return check_abc9_result(design, write_xaiger(design, luts),
                             read_box_library(carry_box, in_file), largest_lut, true);
  };
  CHECK(check(variable_truth[0] & variable_truth[1], 2).exhaustive);
  CHECK_THROWS_WITH(check(variable_truth[0] | variable_truth[1], 2), contains_text("should be"));
  CHECK_THROWS_WITH(check(variable_truth[0] & variable_truth[1], 1), contains_text("size"));
}

}  // namespace
}  // namespace dualmap::abc9_test
