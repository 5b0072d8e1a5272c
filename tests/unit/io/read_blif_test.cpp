#include "catch.hpp"
#include "read_support.hpp"

namespace dualmap::read_test {
namespace {

Strings inner_names(const Circuit& circuit) {
  Strings names;
  for (const InnerNet net : circuit.inner_nets) names.emplace_back(circuit.names[net.name]);
  return names;
}

/// Models that each hold `copies` of the next in a row; the last is an inverter.
std::string nested_models(int depth, int copies) {
  const auto head = [](int level) {
    return ".model m" + std::to_string(level) + "\n.inputs a\n.outputs y\n";
  };
  std::string text;
  for (int level = 0; level < depth; ++level) {
    const std::string next = ".subckt m" + std::to_string(level + 1);
    text += head(level) + next + (copies == 1 ? " a=a y=y\n" : " a=a y=t\n" + next + " a=t y=y\n");
  }
  return text + head(depth) + ".names a y\n0 1\n";
}

TEST_CASE("malformed BLIF is refused by its cause", "[read]") {
  const std::string box = ".model b\n.inputs i\n.outputs o\n.blackbox\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {".names\n", "in:1: .names needs an output"},
      {".names a y\nx 1\n", "in:2: the cover of net 'y' has the row 'x'"},
      {".names a y\n11\n", "in:2: the cover of net 'y' has a row that ends in '11'"},
      {".names y y\n1 1\n", "in:1: combinational loop through net 'y'"},
      {".inputs a a\n", "input 'a' is listed twice"},
      {".latch a\n", ".latch takes"},
      {".latch a q up clk\n", "latch type 'up'"},
      {".latch a q 4\n", "initial value '4'"},
      {".conn a\n", ".conn takes two nets"},
      {".start_kiss\n", "unsupported directive '.start_kiss'"},
      {".model m\n.end\n.names y\n", "in:3: expected .model"},
      {".subckt b i\n" + box, "expected PORT=NET"},
      {".subckt b x=a\n" + box, "in:1: model 'b' has no port 'x'"},
      {".subckt b i=a i=c\n" + box, "port 'i' is connected twice"},
      {".subckt b o=a\n.subckt b o=a\n" + box, "in:2: net 'a' has two drivers"},
      {".subckt b\n.attr k \"open\n" + box, "in:2: a quoted string has no closing quote"},
      {".subckt b\n" + box + ".names o\n", "is a .blackbox, but has contents"},
      {box, "every model is a .blackbox"},
      {".subckt w i=n o=n\n.model w\n.inputs i\n.outputs o\n.conn i o\n", "combinational loop"},
  };
  for (const auto& entry : cases)
    CHECK_THROWS_WITH(read_text(entry.first), contains_text(entry.second));
}

TEST_CASE("a latch keeps its type, control and initial value", "[read]") {
  const Circuit circuit =
      read_text(".inputs d c\n.latch d p\n.latch p q fe c 1\n.latch q r as NIL\n");
  const std::vector<Latch>& latches = circuit.latches;
  REQUIRE(latches.size() == 3);
  CHECK((latches[0].type == LatchType::unspecified && latches[0].initial == 3));
  CHECK((latches[1].type == LatchType::falling_edge && latches[1].initial == 1));
  CHECK(circuit.aig.outputs()[latches[1].control_sink.value()] == Aig::input(1));
  CHECK(circuit.aig.outputs()[latches[1].data_sink] == Aig::input(latches[0].source));
  CHECK((latches[2].type == LatchType::asynchronous && !latches[2].control_sink));
}

TEST_CASE("a declared clock without a driver becomes an input", "[read]") {
  const std::string text = ".inputs d\n.clock c\n.latch d q re c\n";
  CHECK(read_text(text).num_primary_inputs == 2);
  CHECK_THAT(warnings_of(text), contains_text("in:2: clock net 'c'"));
}

TEST_CASE("Yosys's constants need no driver", "[read]") {
  const std::string text = ".outputs $true $false $undef\n";
  CHECK(read_text(text).aig.outputs() == std::vector{literal_true, literal_false, literal_false});
  CHECK(warnings_of(text).empty());
}

TEST_CASE("annotations stay with their box as written", "[read]") {
  const Circuit circuit = read_text(R"(.subckt b
.cname u0
.attr note "a  #b \" c" # a comment
.param INIT 01x
.names y
.attr dropped 1
.model b
.blackbox)");
  Strings notes;
  for (const BoxAnnotation& note : circuit.boxes.at(0).annotations)
    notes.push_back(note.key + '=' + note.value);
  CHECK(notes == Strings{"=u0", "note=\"a  #b \\\" c\"", "INIT=01x"});
}

TEST_CASE("an inout pin drives only a net that has no other driver", "[read]") {
  const Circuit circuit = read_text(
      ".inputs pad\n.outputs pad bus\n.subckt io p=pad\n.subckt io p=bus\n.subckt io p=bus\n"
      ".model io\n.inputs p\n.outputs p\n.blackbox\n");
  std::vector<bool> drives;
  for (const Box& box : circuit.boxes) drives.push_back(box.pins.at(0).is_output);
  CHECK(drives == std::vector{false, true, false});
  CHECK(spell(circuit, circuit.source_names) == Strings{"pad", "bus"});
}

TEST_CASE("flattened names never clash with the user's", "[read]") {
  const Circuit circuit = read_text(R"(.model top
.inputs a u.q
.names a u.q u.t
11 1
.subckt cell d=a
.cname u
.subckt cell d=u.t
.model cell
.inputs d
.latch t q
.names d q t
10 1
.subckt b
.cname inner
.model b
.blackbox)");
  CHECK(spell(circuit, circuit.source_names) == Strings{"a", "u.q", "u.q_1", "cell_2.q"});
  CHECK(inner_names(circuit) == Strings{"u.t", "u.t_1", "cell_2.t"});
  CHECK(circuit.boxes.at(0).annotations.at(0).value == "u.inner");
  CHECK(circuit.boxes.at(1).annotations.at(0).value == "cell_2.inner");
}

TEST_CASE("a final backslash in a name is replaced", "[read]") {
  const Circuit circuit = read_text(".inputs a\\ a_\n.outputs a\\ a_\n");
  CHECK(spell(circuit, circuit.source_names) == Strings{"a__1", "a_"});
  CHECK(circuit.output_names == circuit.source_names);
}

TEST_CASE("deep nesting is flattened, and explosive nesting refused", "[read]") {
  CHECK(read_text(nested_models(50'000, 1)).aig.outputs().at(0) == invert(Aig::input(0)));
  CHECK(read_text(nested_models(12, 2)).aig.outputs().at(0) == Aig::input(0));
  CHECK_THROWS_WITH(read_text(nested_models(70, 2)), contains_text("exceeds the limit"));
}

TEST_CASE("a deep chain and a very wide sum of products are read", "[read]") {
  constexpr unsigned size = 200'000;
  std::string chain = ".inputs a n0\n";
  std::string nets;
  for (unsigned i = size; i > 0; --i) {
    chain += ".names a n" + std::to_string(i - 1) + " n" + std::to_string(i) + "\n10 1\n";
    nets += " n" + std::to_string(i);
  }
  CHECK(read_text(chain).aig.num_ands() == size);
  const std::string wide =
      ".inputs" + nets + "\n.names" + nets + " y\n" + std::string(size, '1') + " 1\n";
  CHECK(read_text(wide).aig.num_ands() == size - 1);
}

}  // namespace
}  // namespace dualmap::read_test
