#include "catch.hpp"
#include "read_support.hpp"

namespace dualmap::read_test {
namespace {

using namespace std::string_literals;

TEST_CASE("malformed AIGER is refused by its cause", "[read]") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"aag 1 1 0\n", "in:1: expected the number of outputs"},
      {"aag 99999999999999999999 0 0 0 0\n", "too large"},
      {"aag 1 1 0 0 1\n2\n2 2 2\n", "in:1: the header declares 1 variables, but 2"},
      {"aag 0 0 0 0 0 0 0 0 1\n0\n", "fairness"},
      {"aig 400000000 0 0 0 400000000\n", "in:1: unexpected end of file"},
      {"aig 400000000 400000000 0 0 0\n", "400000000 inputs; the limit is"},
      {"aag 1 1 0 0 0\n3\n", "in:2: an input literal must be even"},
      {"aag 2 2 0 0 0\n2\n2\n", "in:3: literal 2 is defined twice"},
      {"aag 2 1 0 1 0\n2\n4\n", "in:3: literal 4 is never defined"},
      {"aig 2 1 0 1 0\n4\n", "in:2: literal 4 is never defined"},
      {"aag 1 1 0 1 0\n2\n", "unexpected end of file"},
      {"aag 1 1 0 0 0\n2 2\n", "in:2: expected the end of the line"},
      {"aag 1 1 0 0 0\n2\ni1 a\n", "in:3: symbol i1 is beyond"},
      {"aag 1 1 0 0 0\n2\ni0 a\ni0 b\n", "in:4: symbol i0 is given twice"},
      {"aag 2 1 0 0 0\n2\n4 2 2\n", "in:3: expected a symbol or a comment"},
      {"aig 2 1 0 0 1\n\0\0"s, "out of range in AND gate 1"},
      {"aig 2 1 0 0 1\n\2\3", "out of range in AND gate 1"},
      {"aig 2 1 0 0 1\n\xFF\xFF\xFF\xFF\xFF\1", "over 32 bits"},
  };
  for (const auto& entry : cases)
    CHECK_THROWS_WITH(read_text(entry.first), contains_text(entry.second));
}

TEST_CASE("wide gaps in the numbering are read", "[read]") {
  const Circuit sparse = read_text("aag 400000000 2 0 1 1\n800000000\n2\n5001\n5000 800000000 3\n");
  CHECK(behaviour(sparse) == behaviour(read_text("aag 3 2 0 1 1\n2\n4\n7\n6 2 5\n")));
}

TEST_CASE("a suffix never takes the name of another port", "[read]") {
  const Circuit circuit = read_text("aig 4 4 0 0 0\ni0 a\ni1 a\ni2 a_1\ni3 a\n");
  CHECK(spell(circuit, circuit.source_names) == Strings{"a", "a_2", "a_1", "a_3"});
}

TEST_CASE("a flood of warnings is summed up", "[read]") {
  std::string text = "aig 101 101 0 0 0\n";
  for (int i = 0; i <= 100; ++i) text += 'i' + std::to_string(i) + " same\n";
  CHECK_THAT(warnings_of(text), contains_text("in: 80 more signals are renamed"));
}

TEST_CASE("a deep chain in reverse order is read", "[read]") {
  constexpr unsigned length = 200'000;
  const auto number = [](unsigned value) { return std::to_string(value); };
  std::string text = "aag " + number(length + 2) + " 2 0 1 " + number(length) + "\n2\n4\n" +
                     number(2 * length + 4) + '\n';
  for (unsigned v = length + 2; v > 2; --v)
    text += number(2 * v) + ' ' + number(2 * v - 1) + " 2\n";
  CHECK(read_text(text).aig.num_ands() == length);
}

}  // namespace
}  // namespace dualmap::read_test
