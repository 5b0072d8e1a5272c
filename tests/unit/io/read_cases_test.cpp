#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "catch.hpp"
#include "read_support.hpp"

namespace dualmap::read_test {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> cases_in(const char* folder) {
  std::vector<fs::path> paths;
  for (const auto& entry :
       fs::directory_iterator(fs::path(DUALMAP_SOURCE_DIR) / "tests/cases" / folder)) {
    if (entry.path().stem().extension() != ".ref") paths.push_back(entry.path());
  }
  return paths;
}

std::string bytes_of(const fs::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

TEST_CASE("every accepted case equals its reference", "[read]") {
  const auto paths = cases_in("accept");
  REQUIRE(paths.size() >= 35);
  for (const fs::path& path : paths) {
    INFO(path);
    const Circuit circuit = read_text(bytes_of(path));
    const Circuit reference = read_text(bytes_of(fs::path(path).replace_extension(".ref.blif")));
    for (unsigned round = 0; round < 30; ++round) {
      REQUIRE(behaviour(circuit, round) == behaviour(reference, round));
    }
  }
}

TEST_CASE("accepted cases warn only where they should", "[read]") {
  std::map<std::string, Strings> expected{
      {"aag_name_collision.aag", {"'a_b_1'", "'o0_1'", "'q_1'"}},
      {"exdc.blif", {"exdc.blif:9: ", ".exdc section is ignored"}},
      {"undriven.blif", {"'floating'", "'open_out'"}},
  };
  for (const fs::path& path : cases_in("accept")) {
    const std::string file = path.filename().string();
    INFO(file);
    const std::string warnings = warnings_of(bytes_of(path), file);
    CHECK(warnings.empty() == expected[file].empty());
    for (const std::string& part : expected[file]) CHECK_THAT(warnings, contains_text(part));
  }
}

TEST_CASE("every rejected case gives its message", "[read]") {
  const std::map<std::string, std::string> messages{
      {"and_cycle.aag", ":5: combinational loop through literal 6"},
      {"bad_reset.aag", ":3: reset value 5 "},
      {"comb_loop.blif", ":4: combinational loop through net 'fwd'"},
      {"compressed.aig.gz", ": the file is compressed with gzip; decompress"},
      {"cube_width.blif", ":7: the cover of net 'result' has a row of the wrong width: 3 columns"},
      {"duplicate_model.blif", ":12: model 'cell' is already defined"},
      {"empty.blif", ": the file is empty"},
      {"huge_header.aig", ":1: the header declares 4000000000 "},
      {"input_driven.blif", ":6: net 'fb' is an input"},
      {"justice.aag", ":1: justice properties are unsupported"},
      {"library_gate.blif", ":4: .gate is unsupported"},
      {"literal_range.aag", ":5: literal 18 "},
      {"mixed_cover.blif", ":6: the cover of net 'result' mixes"},
      {"recursive_model.blif", ":14: recursion: model 'ping'"},
      {"stray_text.blif", ":4: 'remember' is neither"},
      {"truncated.aig", ": unexpected end of file in AND gate 4"},
      {"two_drivers.blif", ":8: net 'mid' has two drivers"},
      {"unknown_model.blif", ":4: model '$_DFFE_PP_' is not in the file"},
      {"verilog_source.v", ":1: the file is neither AIGER nor BLIF"},
  };
  const auto paths = cases_in("reject");
  REQUIRE(paths.size() == messages.size());
  for (const fs::path& path : paths) {
    const std::string file = path.filename().string();
    CHECK_THROWS_WITH(read_circuit(bytes_of(path), file), contains_text(file + messages.at(file)));
  }
}

TEST_CASE("a damaged case is read or refused with its file's name", "[read]") {
  for (const fs::path& path : cases_in("accept")) {
    const std::string original = bytes_of(path);
    if (original.size() > 2000) continue;
    std::mt19937 random(1);
    for (int trial = 0; trial < 200; ++trial) {
      std::string bytes = original;
      bytes[random() % bytes.size()] = original[random() % bytes.size()];
      bytes.erase(random() % bytes.size(), random() % 4);
      try {
        const Circuit circuit = read_text(bytes);
        REQUIRE(circuit.source_names.size() == circuit.aig.num_inputs());
        for (const Literal sink : circuit.aig.outputs())
          REQUIRE(node_of(sink) < circuit.aig.num_nodes());
      } catch (const Error& error) {
        REQUIRE(error.file() == "in");
      }
    }
  }
}

}  // namespace
}  // namespace dualmap::read_test
