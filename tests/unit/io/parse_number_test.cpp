#include "base/parse_number.hpp"

#include <limits>
#include <string>

#include "catch.hpp"

namespace dualmap {

TEST_CASE("real numbers are rounded as the compiler rounds them", "[number]") {
  CHECK(parse_real("0") == 0.0);
  CHECK(parse_real("010") == 10.0);
  CHECK(parse_real("-0.1") == -0.1);
  CHECK(parse_real(".5") == 0.5);
  CHECK(parse_real("5.") == 5.0);
  CHECK(parse_real("-1e+09") == -1e9);
  CHECK(parse_real("123.456E-7") == 123.456E-7);
  CHECK(parse_real("9007199254740993.0000001") == 9007199254740994.0);
  CHECK(parse_real("1.7976931348623157e308") == std::numeric_limits<double>::max());
  CHECK(parse_real("5e-324") == std::numeric_limits<double>::denorm_min());
  CHECK(parse_real("0e99999999999999999999999") == 0.0);
  CHECK(parse_real("0." + std::string(999, '0') + "25e1000") == 2.5);
}

TEST_CASE("only a whole, finite decimal number is read", "[number]") {
  for (const char* text :
       {"",   "-",   ".",     "e5",   "1e",  "1e+", "1e+-2", "+1",     "--1", " 1",
        "1 ", "1,5", "1.2.3", "0x10", "inf", "nan", "1e309", "1e-400", "1f",  "1e2.5"}) {
    CAPTURE(text);
    CHECK_FALSE(parse_number<double>(text));
    CHECK_FALSE(parse_number<unsigned>(text));
  }
  CHECK(parse_number<unsigned>("4294967295") == 4294967295U);
  CHECK_FALSE(parse_number<unsigned>("4294967296"));
  CHECK_FALSE(parse_number<unsigned>("-1"));
}

}  // namespace dualmap
