#include <sstream>

#include "catch.hpp"
#include "dualmap/dualmap.hpp"
#include "io/stats_json.hpp"
#include "io/text/input_file.hpp"
#include "scratch_folder.hpp"

namespace dualmap {
namespace {

constexpr const char* half_adder = "aag 5 2 0 2 3\n2\n4\n6\n10\n6 2 4\n8 3 5\n10 7 9\n";

TEST_CASE("a mapping outlives its design and writes the same to files and streams") {
  const ScratchFolder folder;
  const Mapping mapping = map(Design::read(folder.add("half.aag", half_adder)));
  CHECK(mapping.stats().luts == 2);
  CHECK(mapping.stats().sites == 1);
  CHECK(mapping.stats().phases.front().name == "read");

  std::ostringstream out;
  mapping.write(out);
  mapping.write(folder / "out.blif");
  CHECK_THAT(out.str(), contains_text(".model half\n"));
  CHECK_THAT(out.str(), contains_text("# pair "));
  CHECK(read_file(folder / "out.blif") == out.str());
}

TEST_CASE("the public interface throws for bad input and failed streams") {
  CHECK_THROWS_WITH(Design::parse("", "memory"), contains_text("memory"));
  const Design design = Design::parse(half_adder);
  Architecture arch;
  arch.k_single = 9;
  CHECK_THROWS_WITH(map(design, arch), contains_text("k_single is 9"));
  std::ostream broken(nullptr);
  CHECK_THROWS_AS(map(design).write(broken), Error);
}

TEST_CASE("the statistics hold counts, parameters and the caller's phases") {
  MapParams params;
  params.method = Method::post_pack;
  params.cuts = 7;
  const std::string json =
      map(Design::parse(half_adder), {}, params).stats_json({{"write", 1}, {"write", 0.5}});
  for (const char* member :
       {R"("format_version": 1,)", "\n  \"sites\": 1,", "\n  \"luts\": 2,", "\n  \"pairs\": 1,",
        "\n  \"depth\": 1,", R"("single_sites": 0,)", R"("dual_ratio": 1.000000,)", R"("2": 2,)",
        R"("method": "post-pack",)", R"("cuts": 7,)", R"("write": 1.500000,)"}) {
    CHECK_THAT(json, contains_text(member));
  }
}

TEST_CASE("the statistics are valid JSON for any name") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"a\"b\\\n", R"(a\"b\\\u000a)"},
      {"\xC3\xA9\xE2\x82\xAC\xF0\x9F\x99\x82", "\xC3\xA9\xE2\x82\xAC\xF0\x9F\x99\x82"},
      {"\xE9tat", R"(\ufffdtat)"},                           // Latin-1
      {"\xE2\x82", R"(\ufffd\ufffd)"},                       // cut short
      {"\xE0\x80\xAF", R"(\ufffd\ufffd\ufffd)"},             // overlong
      {"\xED\xA0\x80", R"(\ufffd\ufffd\ufffd)"},             // a surrogate
      {"\xF4\x90\x80\x80", R"(\ufffd\ufffd\ufffd\ufffd)"}};  // beyond Unicode
  for (const auto& [name, escaped] : cases) {
    CHECK_THAT(format_stats_json({}, name, "1"), contains_text("\"design\": \"" + escaped + "\","));
  }
  CHECK_THAT(format_stats_json({}, "", "1"), contains_text(R"("dual_ratio": 0.000000,)"));
}

}  // namespace
}  // namespace dualmap
