#include "io/blif/write_blif.hpp"

#include <sstream>

#include "catch.hpp"

namespace dualmap {
namespace {

constexpr Truth x0 = variable_truth[0];
constexpr Truth x1 = variable_truth[1];

/// A circuit and its netlist, built by hand. Add the sources first, and outputs before other sinks.
struct Example {
  Circuit circuit;
  LutNetwork netlist;

  Example() { circuit.name = "top"; }

  Signal source(const std::string& name) {
    circuit.source_names.push_back(circuit.names.add(name));
    return first_source_signal + netlist.num_sources++;
  }
  Signal input(const std::string& name) {
    ++circuit.num_primary_inputs;
    return source(name);
  }
  Signal lut(Signal a, Signal b, Truth truth, std::uint32_t partner = no_partner) {
    netlist.luts.emplace_back(Support{{a, b}}, truth).partner = partner;
    return netlist.num_signals() - 1;
  }
  std::uint32_t sink(Signal driver) {
    netlist.sinks.push_back(driver);
    return static_cast<std::uint32_t>(netlist.sinks.size() - 1);
  }
  void output(const std::string& name, Signal driver) {
    circuit.output_names.push_back(circuit.names.add(name));
    sink(driver);
  }
  [[nodiscard]] std::string blif() const {
    std::ostringstream out;
    write_blif(circuit, netlist, out);
    return out.str();
  }
};

TEST_CASE("the LUTs of a site are adjacent, named for outputs or inner nets, with few rows") {
  Example e;
  const Signal a = e.input("a");
  const Signal b = e.input("b");
  const Signal both = e.lut(a, b, x0 & ~x1, 2);
  e.netlist.luts.back().name = e.circuit.names.add("inner");
  const Signal odd = e.lut(b, both, x0 ^ x1);
  e.output("y", e.lut(a, b, x0 | x1, 0));
  e.output("z", e.lut(odd, 0, ~x0));
  e.netlist.luts.back().name = e.circuit.names.add("overruled");
  CHECK(e.blif() ==
        ".model top\n.inputs a b\n.outputs y z\n"
        "# pair inner y\n.names a b inner\n10 1\n.names a b y\n00 0\n"
        ".names b inner n5\n10 1\n01 1\n.names n5 z\n0 1\n.end\n");
}

TEST_CASE("buffers and constants appear only where an output needs them") {
  Example e;
  const Signal a = e.input("a");
  const Signal inverse = e.lut(a, 0, ~x0);
  e.output("a", a);
  e.output("y", inverse);
  e.output("copy", inverse);
  e.output("copy", inverse);
  e.output("zero", 0);
  e.output("one", 1);
  CHECK(e.blif() ==
        ".model top\n.inputs a\n.outputs a y copy copy zero one\n"
        ".names a y\n0 1\n.names y copy\n1 1\n.names zero\n.names one\n1\n.end\n");
}

TEST_CASE("a model without gates gets a spare constant whose name clashes with none") {
  Example e;
  e.input("n0");
  e.input("n_0");
  CHECK(e.blif() == ".model top\n.inputs n0 n_0\n.names n__0\n.end\n");
}

TEST_CASE("latches keep type, control and initial value") {
  Example e;
  const Signal nil = e.input("NIL");
  const Signal p = e.source("p");
  const Signal q = e.source("q");
  e.source("r");
  e.source("s");
  e.circuit.latches = {{1, e.sink(1), {}, LatchType::unspecified, 3},
                       {2, e.sink(p), {}, LatchType::active_low, 0},
                       {3, e.sink(q), e.sink(p), LatchType::rising_edge, 1},
                       {4, e.sink(nil), e.sink(nil), LatchType::falling_edge, 2}};
  CHECK(e.blif() ==
        ".model top\n.inputs NIL\n.latch n1 p 3\n.latch p q al NIL 0\n.latch q r re p 1\n"
        ".latch NIL s fe n2 2\n.names n1\n1\n.names NIL n2\n1 1\n.end\n");
}

TEST_CASE("boxes keep pins, annotations and models") {
  using Kind = BoxAnnotation::Kind;
  Example e;
  e.output("q", e.source("q"));
  e.circuit.box_models = {{"cell", {"OPEN", "D"}, {"Q"}}};
  e.circuit.boxes = {
      {0,
       {{false, 1, e.sink(0)}, {true, 0, 0}},
       {{Kind::cname, "", "u"}, {Kind::attr, "k", "\"a b\""}, {Kind::param, "P", "1"}}}};
  CHECK(e.blif() ==
        ".model top\n.outputs q\n.subckt cell D=n0 Q=q\n.cname u\n.attr k \"a b\"\n.param P 1\n"
        ".names n0\n.end\n\n.model cell\n.inputs OPEN D\n.outputs Q\n.blackbox\n.end\n");
}

TEST_CASE("a name longer than the write buffer stays whole") {
  Example e;
  const std::string name(200'000, 'w');
  e.input(name);
  e.input("b");
  const bool whole = e.blif() == ".model top\n.inputs " + name + " \\\n b\n.names n0\n.end\n";
  CHECK(whole);
}

}  // namespace
}  // namespace dualmap
