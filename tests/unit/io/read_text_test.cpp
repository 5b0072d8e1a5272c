#include <string_view>

#include "catch.hpp"
#include "read_support.hpp"

namespace dualmap::read_test {
namespace {

using namespace std::string_literals;

std::string replace_all(std::string_view text, char from, std::string_view to) {
  std::string result;
  for (const char& c : text) result += c == from ? to : std::string_view(&c, 1);
  return result;
}

template <class Unit>
std::string encode(const std::basic_string<Unit>& text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - i : i));
    }
  }
  return bytes;
}

TEST_CASE("the way a file was saved does not change the design", "[read]") {
  const std::string clean =
      GENERATE(".model m\n.inputs a \\\n b\n.outputs y\n.names a b y\n10 1\n"s,
               "aag 3 2 0 1 1\n2\n4\n6\n6 2 5\ni0 a\ni1 b\no0 y\n"s);
  const std::u16string utf16(clean.begin(), clean.end());
  const std::u32string utf32(clean.begin(), clean.end());
  const Strings variants{replace_all(clean, '\n', "\r\n"),
                         replace_all(clean, '\n', "\r"),
                         replace_all(clean, '\n', "\r\r\n"),
                         replace_all(clean, '\n', " \t\n"),
                         replace_all(clean, ' ', "\t"),
                         "\n\n" + clean + "\n\n",
                         clean.substr(0, clean.size() - 1),
                         "\xEF\xBB\xBF" + clean,
                         clean + '\x1A',
                         encode(u"\uFEFF" + utf16, false),
                         encode(u"\uFEFF" + utf16, true),
                         encode(utf16, false),
                         encode(utf16, true),
                         encode(U"\uFEFF" + utf32, false),
                         encode(utf32, true)};
  for (const std::string& variant : variants) {
    CHECK(behaviour(read_text(variant)) == behaviour(read_text(clean)));
  }
}

TEST_CASE("names beyond ASCII survive", "[read]") {
  const Strings names{"\xC3\xA9", "\xE2\x82\xAC", "\xF0\x9F\x98\x80"};
  for (const std::string& text : {".inputs " + names[0] + ' ' + names[1] + ' ' + names[2],
                                  encode(u".inputs \u00E9 \u20AC \U0001F600"s, false)}) {
    const Circuit circuit = read_text(text);
    CHECK(spell(circuit, circuit.source_names) == names);
  }
}

TEST_CASE("broken text is refused by its cause", "[read]") {
  const std::string utf16 = encode(u".model m\n.inputs a"s, false);
  CHECK_THROWS_WITH(read_text(utf16 + 'x'),
                    contains_text("in:2: the UTF-16 text ends in the middle"));
  CHECK_THROWS_WITH(read_text(utf16 + "\x01\xD8"), contains_text("invalid character"));
  CHECK_THROWS_WITH(read_text(".model m\n.inputs a\0b\n"s),
                    contains_text("in:2: a control character"));
  CHECK_THROWS_WITH(read_text("\x7F\x45LF"), contains_text("neither AIGER nor BLIF"));
  CHECK_THROWS_WITH(read_text("aig 1 1 0 1 0\r\n2\r\n"), contains_text("CR LF"));
  CHECK_THROWS_WITH(read_text("aig 5 4 0 1 1 \n10 \n \n\x01"), contains_text("trailing spaces"));
  CHECK_THROWS_WITH(read_text("\xEF\xBB\xBF"
                              "aig 0 0 0 0 0\n"),
                    contains_text("saved as text"));
  CHECK_THROWS_WITH(read_text("# nothing\n"), contains_text("empty"));
}

TEST_CASE("a design without a name takes that of its file", "[read]") {
  CHECK(read_circuit("aag 0 0 0 0 0\n", "dir/my design.AAG").name == "my_design");
  CHECK(read_circuit(".inputs a\n", "-").name == "top");
  CHECK(read_circuit(".model own\n", "file.blif").name == "own");
}

}  // namespace
}  // namespace dualmap::read_test
