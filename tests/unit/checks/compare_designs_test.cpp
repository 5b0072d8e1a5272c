#include "simulation/compare_designs.hpp"

#include <fmt/format.h>

#include <string>

#include "catch.hpp"
#include "dualmap/error.hpp"
#include "io/rtlil/rtlil.hpp"

namespace dualmap {
namespace {

rtlil::Design top_of_body(const std::string& body) {
  const Observer silent;
  return rtlil::read_design(
      fmt::format("module \\top\nwire input 1 \\clk\nwire input 2 \\a\nwire output 3 \\y\n"
                  "wire \\d\n{}end\n",
                  body),
      Diagnostics("top.il", silent));
}

/// A register that `a` toggles. Without a digit it has no initial value.
std::string toggling_process(const std::string& initial) {
  const std::string start = fmt::format("process $i\nsync init\nupdate \\y 1'{}\nend\n", initial);
  return fmt::format(
      "{}process $p\nassign \\d \\y\nswitch \\a\ncase 1'1\nswitch \\y\ncase 1'1\n"
      "assign \\d 1'0\ncase\nassign \\d 1'1\nend\nend\nsync posedge \\clk\nupdate \\y \\d\nend\n",
      initial.empty() ? "" : start);
}

std::string toggling_cells(const std::string& table, char initial,
                           const std::string& flip_flop = "FDRE") {
  return fmt::format(
      "cell \\LUT2 \\lut\nparameter \\INIT 4'{}\nconnect \\I0 \\a\nconnect \\I1 \\y\n"
      "connect \\O \\d\nend\ncell \\{} \\y_reg\nparameter \\INIT 1'{}\nconnect \\C \\clk\n"
      "connect \\CE 1'1\nconnect \\R 1'0\nconnect \\D \\d\nconnect \\Q \\y\nend\n",
      table, flip_flop, initial);
}

sim::Verdict verdict_on(const std::string& sources, const std::string& netlist,
                        const std::vector<sim::RegisterHint>& hints = {}) {
  return sim::compare_designs(top_of_body(sources), top_of_body(netlist), "\\top", hints);
}

TEST_CASE("cells agree with the process that they stand for", "[simulation]") {
  const sim::Verdict verdict = verdict_on(toggling_process("1"), toggling_cells("0110", '1'));
  CHECK(verdict.fault.empty());
  CHECK(verdict.gaps.empty());
  CHECK(verdict.compared_bits == 1);
}

TEST_CASE("another table, start or clock edge is a fault", "[simulation]") {
  for (const std::string& netlist : {toggling_cells("1110", '1'), toggling_cells("0110", '0'),
                                     toggling_cells("0110", '1', "FDRE_1")}) {
    const sim::Verdict verdict =
        verdict_on(toggling_process("1"), netlist, {{"\\y", 0, '0', "\\y_reg"}});
    CHECK(verdict.fault.starts_with("output 'y' differs"));
    CHECK_FALSE(verdict.depends_on_start);
    CHECK(verdict.wrong_registers.size() == 1);
  }
}

TEST_CASE("unset state starts as its hint says", "[simulation]") {
  const std::string netlist = toggling_cells("0110", '1');
  CHECK(verdict_on(toggling_process(""), netlist).depends_on_start);
  const sim::Verdict hinted = verdict_on(toggling_process(""), netlist, {{"\\y", 0, '1', ""}});
  CHECK(hinted.fault.empty());
  CHECK(hinted.compared_bits == 1);
}

TEST_CASE("what has no model is never taken for right", "[simulation]") {
  const sim::Verdict verdict =
      verdict_on(toggling_process("1"), "cell \\URAM288 \\u\nconnect \\DOUT_A \\y\nend\n");
  CHECK(verdict.compared_bits == 0);
  CHECK_FALSE(verdict.gaps.empty());
  CHECK_THROWS_AS(verdict_on("cell $anyseq $c\nconnect \\Y \\y\nend\n", ""), Error);
}

TEST_CASE("broken RTLIL is refused", "[simulation]") {
  for (const char* body : {"connect \\y \\missing\n", "connect \\y \\a [3]\n", "connect \\y 2'00\n",
                           "wire width x \\w\n", "process $p\nswitch \\a\n"}) {
    INFO(body);
    CHECK_THROWS_AS(top_of_body(body), Error);
  }
}

}  // namespace
}  // namespace dualmap
