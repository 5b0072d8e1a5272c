#include "dualmap/architecture.hpp"

#include "catch.hpp"
#include "io/architecture/architecture_file.hpp"
#include "scratch_folder.hpp"

namespace dualmap {
namespace {

std::vector<unsigned> tuple_of(const Architecture& arch) {
  return {arch.k_single, arch.k_out, arch.k_union, arch.s_min, arch.s_max};
}

const std::string valid_file =
    "format_version = 1\nk_single = 6\nk_out = 5\nk_union = 8\ns_min = 1\ns_max = 4\n";

Architecture parse_with(const std::string& old_text, const std::string& new_text) {
  std::string text = valid_file;
  return parse_architecture_file(text.replace(text.find(old_text), old_text.size(), new_text),
                                 "a.toml");
}

TEST_CASE("built-in architectures load by name in any letter case") {
  CHECK(tuple_of(load_architecture("UltraScale+")) == std::vector<unsigned>{6, 5, 5, 0, 5});
  CHECK(tuple_of(load_architecture("VERSAL")) == std::vector<unsigned>{6, 6, 6, 0, 6});
  CHECK(tuple_of(load_architecture(Architecture{}.name)) == tuple_of(Architecture{}));
  CHECK_THROWS_WITH(load_architecture("versatile"), contains_text("versal"));
}

TEST_CASE("each built-in architecture is the file of its name") {
  REQUIRE(builtin_architectures().size() >= 2);
  for (const Architecture& arch : builtin_architectures()) {
    CHECK(!arch.description.empty());
    CHECK(tuple_of(load_architecture(arch.name)) == tuple_of(arch));
    CHECK(tuple_of(load_architecture(DUALMAP_SOURCE_DIR "/arch/" + arch.name + ".toml")) ==
          tuple_of(arch));
  }
}

TEST_CASE("a tuple may have spaces and parentheses") {
  const Architecture arch = load_architecture("(6, 5, 8, 1, 4)");
  CHECK(tuple_of(arch) == std::vector<unsigned>{6, 5, 8, 1, 4});
  CHECK(arch.name == "6,5,8,1,4");
}

TEST_CASE("a senseless tuple is refused by naming the field") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"9,5,5,0,5", "k_single is 9"},  {"1,1,1,0,1", "k_single is 1"},
      {"4,5,5,0,4", "k_out is 5"},     {"6,0,5,0,5", "k_out is 0"},
      {"6,5,4,0,5", "k_union is 4"},   {"6,5,13,0,5", "k_union is 13"},
      {"6,5,5,4,3", "s_min is 4"},     {"6,5,5,0,7", "s_max is 7"},
      {"6,5,5,-1,5", "s_min is '-1'"}, {"6,5x,5,0,5", "k_out is '5x'"},
      {"6,5,5,0,", "s_max is ''"},     {"4294967302,5,5,0,5", "k_single is '4294967302'"},
      {"6,5,5,0", "has five numbers"}, {"6,5,5,0,5,1", "has five numbers"}};
  for (const auto& [tuple, message] : cases) {
    CHECK_THROWS_WITH(load_architecture(tuple), contains_text(message));
  }
}

TEST_CASE("an architecture file without a name takes its stem") {
  const ScratchFolder folder;
  const Architecture arch = load_architecture(folder.add("mine.toml", valid_file));
  CHECK(arch.name == "mine");
  CHECK(tuple_of(arch) == std::vector<unsigned>{6, 5, 8, 1, 4});
  CHECK_THROWS_WITH(load_architecture(folder / "no.toml"), contains_text("no.toml: cannot read"));
}

TEST_CASE("fields and keywords may have any letter case") {
  const Architecture arch = parse_with("k_out", "Slice = 'VIVADO'\nLUT_RAM_DELAY = 2\nK_Out");
  CHECK(tuple_of(arch) == std::vector<unsigned>{6, 5, 8, 1, 4});
  const Slice slice = arch.slice.value_or(Slice{Placer::nextpnr});
  CHECK(slice.placer == Placer::vivado);
  CHECK(slice.delays.value_or(SliceDelays{}).lut_ram == 2);
  CHECK(!slice.delays.value_or(SliceDelays{}).shift_register);
  CHECK_THROWS_WITH(parse_with("k_out", "K_OUT = 4\nk_out"),
                    "a.toml:4: the field k_out is given twice");
  CHECK_THROWS_WITH(parse_with("k_out", "KOut"), "a.toml:3: unknown field 'KOut'");
}

TEST_CASE("a bad architecture file is refused with file, line and field") {
  CHECK_THROWS_WITH(parse_with("k_out", "kout"), "a.toml:3: unknown field 'kout'");
  CHECK_THROWS_WITH(parse_with("= 8", "= 8.0"), "a.toml:4: k_union must be a whole number");
  CHECK_THROWS_WITH(parse_with("s_max", "name = 1\ns_max"), "a.toml:6: name must be a string");
  CHECK_THROWS_WITH(parse_with("s_max = 4", ""), "a.toml: the field s_max is missing");
  CHECK_THROWS_WITH(parse_with("= 8", "= 4"), contains_text("a.toml:4: k_union is 4"));
  CHECK_THROWS_WITH(parse_with("= 8", "= -8"), contains_text("a.toml:4: k_union is -8"));
  CHECK_THROWS_WITH(parse_with("= 1", "= 2\nnew = 1"), contains_text("a.toml:1: format_version"));
  CHECK_THROWS_WITH(parse_with("= 5", "5"), contains_text("a.toml:3: "));
}

}  // namespace
}  // namespace dualmap
