// The habits of ABC, Yosys and VPR.
#include <bit>
#include <limits>

#include "catch.hpp"
#include "read_support.hpp"

namespace dualmap::read_test {
namespace {

using namespace std::string_literals;
using Required = std::vector<std::optional<double>>;

std::string model(const std::string& name, const std::string& child = "") {
  return ".model " + name + "\n.inputs a\n.outputs y\n" +
         (child.empty() ? ".names a y\n0 1\n" : ".subckt " + child + " a=a y=y\n");
}

std::string integers(std::initializer_list<std::uint32_t> numbers) {
  std::string bytes;
  for (const std::uint32_t number : numbers) {
    for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(number >> shift);
  }
  return bytes;
}

std::string times(char letter, std::initializer_list<float> values) {
  std::string bytes = letter + integers({static_cast<std::uint32_t>(4 * values.size())});
  for (const float value : values) {
    const std::string high_first = integers({std::bit_cast<std::uint32_t>(value)});
    bytes.append(high_first.rbegin(), high_first.rend());
  }
  return bytes;
}

/// Two inputs, a latch and two outputs, up to the `c`.
const std::string sequential = "aig 3 2 1 2 0\n2\n4\n6\nc";
const std::string box_model = ".model box\n.inputs i\n.outputs o\n.blackbox\n";

TEST_CASE("the top is the first root that holds the first model", "[read]") {
  const std::string nested = model("leaf") + model("middle", "leaf") + model("top", "middle");
  CHECK(read_text(box_model + nested).name == "top");
  CHECK(warnings_of(nested).empty());
  CHECK(read_text(model("leaf") + model("spare") + model("top", "leaf")).name == "top");
  CHECK(warnings_of(model("top", "leaf") + model("leaf") + model("spare")).empty());
  CHECK_THROWS_WITH(read_text(model("top", "top")), contains_text("recursion"));
}

TEST_CASE("a second root earns a warning", "[read]") {
  CHECK_THAT(
      warnings_of(model("one") + model("two")),
      contains_text("in:6: model 'one' is taken as the top, but nothing instantiates 'two'"));
  CHECK_THAT(warnings_of(model("spare") + model("leaf") + model("top", "leaf")),
             contains_text("'top'"));
  CHECK_THAT(warnings_of(model("leaf") + model("one", "leaf") + model("two", "leaf")),
             contains_text("model 'one' is taken as the top, but nothing instantiates 'two'"));
}

TEST_CASE("unconn is open unless something gives it a signal", "[read]") {
  const auto design = [](const std::string& lines) {
    return ".model top\n.inputs a\n.subckt box i=unconn o=y\n" + lines + box_model;
  };
  for (const char* lines : {"", ".names unconn\n", ".names unconn\n0\n",
                            ".subckt box o=unconn\n.subckt box o=unconn\n"}) {
    CAPTURE(lines);
    const Circuit circuit = read_text(design(lines));
    CHECK(circuit.boxes[0].open_inputs == std::vector<std::uint32_t>{0});
    CHECK(spell(circuit, circuit.source_names) == Strings{"a", "y"});
    CHECK(warnings_of(design(lines)).empty());
  }
  for (const char* lines : {".inputs unconn\n", ".names unconn\n1\n", ".names a unconn\n0 1\n",
                            ".latch a unconn\n", ".subckt box o=unconn\n"}) {
    CAPTURE(lines);
    const Circuit circuit = read_text(design(lines));
    CHECK(circuit.boxes[0].open_inputs.empty());
    CHECK(circuit.aig.outputs().back() != literal_false);
  }
}

TEST_CASE("an open pin inside never joins a signal of the top called unconn", "[read]") {
  const Circuit circuit = read_text(
      ".model top\n.inputs unconn\n.subckt sub\n.model sub\n.names unconn\n.subckt box i=unconn\n" +
      box_model);
  CHECK(circuit.boxes[0].open_inputs.empty());
  CHECK(circuit.aig.outputs()[0] == literal_false);
}

TEST_CASE("ABC's directives are read", "[read]") {
  const std::string ports = ".model m\n.inputs a\n.outputs y\n";
  CHECK(behaviour(read_text(ports + ".attrib white box seq\n.no_merge a\n.short a y\n")) ==
        behaviour(read_text(ports + ".names a y\n1 1\n")));
}

TEST_CASE("ABC's infinity in BLIF is no time", "[read]") {
  const std::string ports = ".model m\n.inputs a b\n.outputs a b\n";
  for (const char* both : {"-1e+09 -1e+09\n", "1e+09 1e+09\n", "1e+20 1e+20\n"}) {
    const auto read_with = [&](const char* directive) {
      return read_text(ports + directive + both);
    };
    CHECK(read_with(".default_input_arrival ").input_arrivals.empty());
    CHECK(read_with(".default_output_required ").output_required.empty());
    CHECK(read_with(".default_output_required 3 3\n.output_required b ").output_required ==
          Required{3, std::nullopt});
  }
  const Circuit half = read_text(ports + ".input_arrival a 1e+09 2\n.output_required b -1e+09 4\n");
  CHECK(half.input_arrivals == std::vector<double>{2, 0});
  CHECK(half.output_required == Required{std::nullopt, 4});
}

TEST_CASE("AIGER extensions give times, with or without entries for latches", "[read]") {
  constexpr float infinity = std::numeric_limits<float>::infinity();
  // The first has the bytes of CR LF, which decoding an ASCII file must not change.
  const float cr_lf = std::bit_cast<float>(0x400A0D00U);
  for (const std::string& head :
       {sequential, sequential + '\n', "aag 3 2 1 2 0\n2\n4\n6 2\n4\n6\nc"s}) {
    for (const std::string& tail : {times('i', {cr_lf, -1e9F}) + times('o', {1e9F, 7}),
                                    times('M', {1}) + times('o', {-1, 7, infinity}) +
                                        times('i', {cr_lf, 0, 0}) + "Generated"}) {
      const Circuit circuit = read_text(head + tail);
      CHECK(circuit.input_arrivals == std::vector<double>{cr_lf, 0});
      CHECK(circuit.output_required == Required{std::nullopt, 7});
      CHECK(warnings_of(head + tail).empty());
    }
  }
}

TEST_CASE("AIGER times that cannot be used earn a warning, and comments do not", "[read]") {
  const auto warnings = [](const std::string& tail) { return warnings_of(sequential + tail); };
  CHECK_THAT(warnings(times('i', {1, 2, 3})), contains_text("ignored for latches"));
  CHECK_THAT(warnings(times('o', {1})), contains_text("4 bytes do not fit 2 outputs"));
  CHECK_THAT(warnings(times('i', {1, 2}).substr(0, 9)), contains_text("the file ends"));
  CHECK_THAT(warnings(times('i', {1, std::numeric_limits<float>::quiet_NaN()})),
             contains_text("not a number"));
  for (const std::string& comment : {"input of a test"s, "\ni\0\nThis file"s, "\nhello\n"s}) {
    CHECK(warnings(comment).empty());
  }
}

TEST_CASE("XAIGER registers are not taken for ports", "[read]") {
  CHECK_THROWS_WITH(read_text("aig 1 1 0 1 0\n2\ncr" + integers({8, 1, 1})),
                    contains_text("registers as boxes"));
  CHECK(warnings_of(sequential + 'r' + integers({8, 1, 1})).empty());
  CHECK_THAT(warnings_of(sequential + 's' + integers({8, 1, 1})), contains_text("initial values"));
  CHECK_THAT(warnings_of(sequential + 'h' + integers({24, 1})), contains_text("cut short"));
}

TEST_CASE("ABC's symbols name bad states as outputs, and gates", "[read]") {
  const Circuit circuit = read_text("aig 2 2 0 0 0 1 1\n2\n4\no1 z\nn3 gate\no0 y\n");
  CHECK(spell(circuit, circuit.output_names) == Strings{"y", "z"});
  CHECK_THROWS_WITH(read_text("aig 2 2 0 0 0 1 1\n2\n4\no2 y\n"), contains_text("beyond"));
  CHECK_THROWS_WITH(read_text("aig 2 2 0 0 0 1 1\n2\n4\nb0 x\no0 y\n"), contains_text("twice"));
}

TEST_CASE("compact AIGER is the plain form with its sinks as differences", "[read]") {
  CHECK(behaviour(read_text("aig2 4 2 1 2 1\n\x08\x0b\x08\x02\x02")) ==
        behaviour(read_text("aig 4 2 1 2 1\n8\n3\n7\n\x02\x02")));
  CHECK_THROWS_WITH(read_text("aig2 1 1 0 2 0\n\x02\x07"),
                    contains_text("out of range in compact output 2"));
  CHECK_THROWS_WITH(read_text("aig2 1 1 0 2 0\n\x02"),
                    contains_text("end of file in compact output 2"));
}

}  // namespace
}  // namespace dualmap::read_test
