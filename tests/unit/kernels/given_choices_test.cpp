#include "restructure/given_choices.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "catch.hpp"
#include "dualmap/error.hpp"
#include "io/aiger/read_aiger.hpp"

namespace dualmap {
namespace {

std::string big_endian(std::size_t number) {
  std::string bytes;
  for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(number >> shift);
  return bytes;
}

/// Extension `q`, from the variables of its pairs.
std::string choices(const std::vector<Node>& variables) {
  std::string bytes = "q" + big_endian(4 * variables.size() + 4) + big_endian(variables.size() / 2);
  for (const Node variable : variables) bytes += big_endian(variable);
  return bytes;
}

/// A binary file whose one output is the last gate.
class AigerFile {
 public:
  explicit AigerFile(Node inputs) : inputs_(inputs), last_(inputs) {}

  Literal add_and(Literal a, Literal b) {
    const Literal gate = literal_of(++last_);
    for (Literal delta : {gate - std::max(a, b), std::max(a, b) - std::min(a, b)}) {
      for (; delta >= 0x80; delta >>= 7U) gates_ += static_cast<char>(delta | 0x80U);
      gates_ += static_cast<char>(delta);
    }
    return gate;
  }

  [[nodiscard]] Circuit read(const std::string& extensions) const {
    const std::string bytes = "aig " + std::to_string(last_) + " " + std::to_string(inputs_) +
                              " 0 1 " + std::to_string(last_ - inputs_) + "\n" +
                              std::to_string(2 * last_) + "\n" + gates_ + "c" + extensions;
    return read_aiger(bytes, Diagnostics("in.aig", {}));
  }

 private:
  Node inputs_;
  Node last_;
  std::string gates_;
};

/// Each AIG node's literal in the graph with choices.
std::vector<Literal> lay_out(const Circuit& circuit) {
  ChoiceBuilder builder(circuit.aig.first_and());
  std::size_t undecided = 1;
  ChoiceBuilder::Places places = add_given_choices(builder, circuit, undecided);
  CHECK(undecided == 0);
  const std::vector<Literal> outputs{translate(places, circuit.aig.outputs()[0])};
  const Version result = builder.finish(outputs);
  for (Literal& place : places) place = translate(result.images, place);
  return places;
}

/// Variables 5 and 7 are the product of the three inputs.
AigerFile two_products() {
  AigerFile file(3);
  file.add_and(file.add_and(2, 4), 6);
  file.add_and(file.add_and(4, 6), 2);
  return file;
}

TEST_CASE("a right choice joins two nodes", "[choices]") {
  const std::string name = "n" + big_endian(2) + "qq";
  const std::vector<Literal> images = lay_out(two_products().read(name + choices({7, 5}) + name));
  CHECK(images[7] != no_literal);
  CHECK(images[5] == images[7]);
}

TEST_CASE("a choice may be inverted", "[choices]") {
  AigerFile file(3);
  const Literal both = file.add_and(2, 4);
  const Literal sum = file.add_and(invert(both), invert(file.add_and(2, 6)));
  const Literal product = file.add_and(2, invert(file.add_and(5, 7)));
  const std::vector<Literal> images = lay_out(file.read(choices({node_of(product), node_of(sum)})));
  CHECK(images[node_of(product)] != no_literal);
  CHECK(images[node_of(sum)] == invert(images[node_of(product)]));
}

TEST_CASE("a wrong choice is refused", "[choices]") {
  CHECK_THROWS_WITH(lay_out(two_products().read(choices({7, 4}))),
                    "in.aig: wrong choice: variables 7 and 4 are neither equal nor opposite");
}

TEST_CASE("one pattern in 2^40 decides a choice", "[choices]") {
  const auto read_products = [](Node last_of_second) {
    AigerFile file(40);
    const auto factor = [](Node input) { return literal_of(input, input % 2 == 0); };
    Literal first = factor(1);
    for (Node input = 2; input <= 40; ++input) first = file.add_and(first, factor(input));
    Literal second = factor(40);
    for (Node input = 39; input >= last_of_second; --input) {
      second = file.add_and(second, factor(input));
    }
    return file.read(choices({node_of(second), node_of(first)}));
  };
  const std::vector<Literal> images = lay_out(read_products(1));
  CHECK(images[118] == images[79]);
  CHECK_THROWS_WITH(lay_out(read_products(2)),
                    "in.aig: wrong choice: variables 117 and 79 are neither equal nor opposite");
}

TEST_CASE("a cyclic choice is refused", "[choices]") {
  AigerFile file(3);
  const Literal product = file.add_and(2, 4);
  file.add_and(product, invert(file.add_and(invert(product), 6)));
  CHECK_THROWS_WITH(
      lay_out(file.read(choices({6, 4}))),
      "in.aig: cyclic choice: variables 6 and 4 are in a class that depends on itself");
}

TEST_CASE("malformed choices are read, and refused when they are used", "[choices]") {
  const auto check = [](const std::string& extension, const std::string& fault) {
    const Circuit circuit = two_products().read(extension);
    CHECK_THROWS_WITH(lay_out(circuit), "in.aig: malformed choices: " + fault);
  };
  const std::string whole = choices({7, 5});
  for (std::size_t size = 1; size < whole.size(); ++size) {
    check(whole.substr(0, size),
          size < 9 ? "the file ends before their count" : "the file ends before the last pair");
  }
  check(choices({7, 5, 6}), "1 pairs do not take 16 bytes");
  check(choices({8, 5}), "variable 8 is not an AND gate");
  check(choices({7, 3}), "variable 3 is not an AND gate");
  check(choices({7, 7}), "variable 7 is paired with itself");
}

TEST_CASE("comments and other extensions hold no choices", "[choices]") {
  for (const std::string& rest : {std::string(), "\n" + choices({7, 5}), std::string("m\1"),
                                  "m" + big_endian(99) + choices({7, 5})}) {
    const GivenChoices given = two_products().read(rest).choices;
    CHECK(given.pairs.empty());
    CHECK(given.fault.empty());
  }
}

}  // namespace
}  // namespace dualmap
