#include "catch.hpp"
#include "dualmap/architecture.hpp"
#include "io/architecture/architecture_file.hpp"
#include "read_support.hpp"

namespace dualmap::read_test {
namespace {

const std::vector<std::pair<std::string, std::string>> spaces = {
    {"\xC2\xA0", "a no-break space (U+00A0)"},
    {"\xA0", "a no-break space (byte 0xA0)"},
    {"\xE2\x80\xAF", "a no-break space (U+202F)"},
    {"\xE2\x80\x8B", "an invisible space (U+200B)"},
    {"\xE3\x80\x80", "an invisible space (U+3000)"}};

/// Puts each kind of space in the place of each plain one in turn. `read` must name it and its
/// line.
template <class Read>
void check_every_space(const std::string& text, Read read) {
  read(text);
  std::size_t line = 1;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\n') ++line;
    if (text[at] != ' ') continue;
    for (const auto& [space, name] : spaces) {
      const std::string changed = std::string(text).replace(at, 1, space);
      CAPTURE(changed);
      CHECK_THROWS_WITH(read(changed),
                        contains_text("in:" + std::to_string(line) + ": ") && contains_text(name));
    }
  }
}

TEST_CASE("an invisible space between BLIF words is named", "[read]") {
  check_every_space(
      " .model top\n.inputs a b \\ \nclk\n.outputs y z \n \n.input_arrival a 1 1\n.names a b t\n11 "
      "1 \n"
      ".latch t q re clk 0\n.latch q r 1\n.subckt box i=r j=a o=y p=z\n.param INIT 01\n.end \n"
      ".model box \n.inputs i j\n.outputs o p\n.blackbox \n",
      read_text);
}

TEST_CASE("an invisible space in ASCII AIGER is named", "[read]") {
  check_every_space(" aag 3 1 1 1 1 \n2 \n4 6 1\n \n6\n6 2 4\ni0 a\no0 y\n", read_text);
}

TEST_CASE("an invisible space in an architecture is named", "[arch]") {
  check_every_space(
      "format_version = 1\n k_single = 6 \nk_out = 5\n \nk_union = 5\ns_min = 0\ns_max = 5\n"
      "delay = [1, 1, 1, 1, 1, 2]\n",
      [](const std::string& text) { (void)parse_architecture_file(text, "in"); });
  for (const auto& [space, name] : spaces) {
    CHECK_THROWS_WITH(load_architecture("6," + space + "5,5,0,5"), contains_text(name));
    CHECK_THROWS_WITH(load_architecture("versal" + space), contains_text(name));
  }
}

TEST_CASE("an architecture in a code page is refused with advice", "[arch]") {
  CHECK_THROWS_WITH(parse_architecture_file("name = \"caf\xE9\"\n", "in"),
                    contains_text("save the file as UTF-8"));
}

TEST_CASE("a name may hold an invisible space, with a warning", "[read]") {
  for (const auto& [space, description] : spaces) {
    const std::string name = "x" + space + "y";
    for (const std::string& text : {".inputs " + name, "aag 1 1 0 0 0\n2\ni0 " + name}) {
      const Circuit circuit = read_text(text);
      CHECK(spell(circuit, circuit.source_names) == Strings{name});
      CHECK_THAT(warnings_of(text), contains_text(description));
    }
  }
}

TEST_CASE("comments, strings and letters with the byte 0xA0 earn no warning", "[read]") {
  CHECK(warnings_of(".model m #\xC2\xA0\n.inputs voil\xC3\xA0 \xE2\x80\xA0\n.subckt box\n"
                    ".attr note \"x\xC2\xA0y\"\n.model box\n.blackbox\n")
            .empty());
}

}  // namespace
}  // namespace dualmap::read_test
