// Written against the public headers of commit e7f9386, of which it uses every name. It must keep
// compiling and passing as it is. The argument is the folder of this file.
#include <array>
#include <cstddef>
#include <cstdint>
#include <dualmap/architecture.hpp>
#include <dualmap/check.hpp>
#include <dualmap/dualmap.hpp>
#include <dualmap/error.hpp>
#include <dualmap/params.hpp>
#include <dualmap/stats.hpp>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iostream>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace {

using namespace dualmap;
using std::size_t;
using std::string;
using std::filesystem::path;
using Count = std::optional<unsigned>;

void expect(bool holds, const string& promise) {
  if (!holds) throw std::logic_error("broken: " + promise);
}

/// Compiles only if the field has exactly this type.
template <class Type, class Field>
bool is(const Field& field, const std::type_identity_t<Type>& value) {
  static_assert(std::is_same_v<Field, Type>);
  return field == value;
}

bool contains(const string& text, const string& part) { return text.find(part) != string::npos; }

string read_file(const path& file) {
  std::ostringstream text;
  text << std::ifstream(file).rdbuf();
  return text.str();
}

void expect_sample(const Architecture& arch) {
  using Paired = std::array<std::optional<LutDelays>, 2>;
  static_assert(std::is_same_v<LutDelays, std::array<double, 6>>);
  expect(is<string>(arch.name, "mine") && is<string>(arch.description, "text") &&
             is<unsigned>(arch.k_single, 6) && is<unsigned>(arch.k_out, 4) &&
             is<unsigned>(arch.k_union, 7) && is<unsigned>(arch.s_min, 1) &&
             is<unsigned>(arch.s_max, 3) && is<LutDelays>(arch.delay, {1, 2, 3, 4, 5, 6}) &&
             is<Paired>(arch.paired_delay, {std::nullopt, LutDelays{7, 7, 7, 7, 7, 7}}) &&
             is<double>(arch.single_cost, 2) && is<double>(arch.dual_cost, 3),
         "the fields of Architecture");
}

void architectures(const path& folder) {
  const LutDelays slow = {7, 7, 7, 7, 7, 7};
  expect_sample({"mine", "text", 6, 4, 7, 1, 3, {1, 2, 3, 4, 5, 6}, {std::nullopt, slow}, 2, 3});
  expect_sample({.name = "mine",
                 .description = "text",
                 .k_single = 6,
                 .k_out = 4,
                 .k_union = 7,
                 .s_min = 1,
                 .s_max = 3,
                 .delay = {1, 2, 3, 4, 5, 6},
                 .paired_delay = {std::nullopt, slow},
                 .single_cost = 2,
                 .dual_cost = 3});

  Architecture (*const load)(const string&) = &load_architecture;
  std::vector<Architecture> (*const list)() = &builtin_architectures;
  expect(load("VERSAL").k_out == 6 && load("6,5,8,0,5").k_union == 8, "names and tuples");
  const Architecture stored = load((folder / "architecture.toml").string());
  expect(stored.name == "released" && stored.description == "Every field of format 1" &&
             stored.delay[5] == 0.24 && stored.dual_cost == 2,
         "architecture files");
  expect(list().size() >= 7, "the built-in architectures");
  const Architecture plain;
  expect(plain.name == "ultrascale+" && plain.k_single == 6 && plain.k_out == 5 &&
             plain.k_union == 5 && plain.s_min == 0 && plain.s_max == 5 && plain.delay[5] == 1 &&
             !plain.paired_delay[0] && plain.single_cost == 1 && plain.dual_cost == 1,
         "the default architecture");
}

void expect_sample(const MapParams& params) {
  static_assert(std::is_same_v<decltype(params.weights), ScoreWeights>);
  expect(is<Method>(params.method, Method::single) && is<Effort>(params.effort, Effort::high) &&
             is<Goal>(params.goal, Goal::area) && is<Count>(params.depth, 1U) &&
             is<std::optional<double>>(params.delay, 2.5) && is<double>(params.relax, 3) &&
             is<Count>(params.lut_size, 4U) && is<Count>(params.cuts, 5U) &&
             is<Count>(params.flow_rounds, 6U) && is<Count>(params.exact_rounds, 7U) &&
             is<Count>(params.sweeps, 8U) && is<std::uint64_t>(params.seed, 9) &&
             is<Count>(params.bucket_limit, 10U) && is<Count>(params.candidate_limit, 11U) &&
             is<Count>(params.pair_limit, 12U) && is<double>(params.weights.area, 13) &&
             is<double>(params.weights.shared, 14) && is<double>(params.weights.delay, 15) &&
             is<double>(params.weights.inputs, 16) && is<double>(params.weights.nodes, 17) &&
             is<Count>(params.threads, 18U) && is<bool>(params.lut6_2, true) &&
             is<bool>(params.optimize, false) && is<bool>(params.balance, true) &&
             is<bool>(params.vector_instructions, false),
         "the fields of MapParams");
}

void parameters() {
  expect_sample({Method::single,
                 Effort::high,
                 Goal::area,
                 1U,
                 2.5,
                 3,
                 4U,
                 5U,
                 6U,
                 7U,
                 8U,
                 9,
                 10U,
                 11U,
                 12U,
                 {13, 14, 15, 16, 17},
                 18U,
                 true,
                 false,
                 true,
                 false});
  expect_sample({.method = Method::single,
                 .effort = Effort::high,
                 .goal = Goal::area,
                 .depth = 1U,
                 .delay = 2.5,
                 .relax = 3,
                 .lut_size = 4U,
                 .cuts = 5U,
                 .flow_rounds = 6U,
                 .exact_rounds = 7U,
                 .sweeps = 8U,
                 .seed = 9,
                 .bucket_limit = 10U,
                 .candidate_limit = 11U,
                 .pair_limit = 12U,
                 .weights = {.area = 13, .shared = 14, .delay = 15, .inputs = 16, .nodes = 17},
                 .threads = 18U,
                 .lut6_2 = true,
                 .optimize = false,
                 .balance = true,
                 .vector_instructions = false});
  const MapParams plain;
  expect(plain.method == Method::full && plain.effort == Effort::standard &&
             plain.goal == Goal::depth && !plain.depth && !plain.delay && plain.relax == 0 &&
             !plain.cuts && plain.seed == 0 && plain.weights.area == 100 && !plain.lut6_2 &&
             !plain.optimize && plain.balance && plain.vector_instructions,
         "the default parameters");
}

void expect_sample(const MapStats& stats) {
  static_assert(std::is_same_v<decltype(stats.architecture), Architecture>);
  static_assert(std::is_same_v<decltype(stats.params), MapParams>);
  static_assert(std::is_same_v<decltype(stats.rounds), std::vector<RoundStats>>);
  static_assert(std::is_same_v<decltype(stats.phases), std::vector<PhaseTime>>);
  const RoundStats& round = stats.rounds.at(0);
  const PhaseTime& phase = stats.phases.at(0);
  expect(is<size_t>(stats.sites, 1) && is<size_t>(stats.luts, 2) && is<size_t>(stats.pairs, 3) &&
             is<size_t>(stats.depth, 4) && is<size_t>(stats.edges, 5) &&
             is<std::array<size_t, 7>>(stats.luts_by_size, {0, 6}) && is<double>(stats.delay, 7) &&
             is<double>(stats.cost, 8),
         "the fields of MapStats");
  expect(is<string>(round.name, "flow") && is<size_t>(round.depth, 1) &&
             is<size_t>(round.luts, 2) && is<size_t>(round.pairs, 3) &&
             is<size_t>(round.sites, 4) && is<double>(round.seconds, 5),
         "the fields of RoundStats");
  expect(is<string>(phase.name, "read") && is<double>(phase.seconds, 6), "the fields of PhaseTime");
}

void expect_sample(const CheckReport& report) {
  static_assert(std::is_same_v<decltype(report.simulation), Simulation>);
  expect(is<size_t>(report.sites, 1) && is<size_t>(report.luts, 2) && is<size_t>(report.pairs, 3) &&
             is<size_t>(report.depth, 4) && is<size_t>(report.edges, 5) &&
             is<size_t>(report.simulation.patterns, 6) &&
             is<bool>(report.simulation.exhaustive, true),
         "the fields of CheckReport");
}

void reports() {
  expect_sample(MapStats{1,
                         2,
                         3,
                         4,
                         5,
                         {0, 6},
                         7,
                         8,
                         Architecture{},
                         MapParams{},
                         {{"flow", 1, 2, 3, 4, 5}},
                         {{"read", 6}}});
  expect_sample(MapStats{
      .sites = 1,
      .luts = 2,
      .pairs = 3,
      .depth = 4,
      .edges = 5,
      .luts_by_size = {0, 6},
      .delay = 7,
      .cost = 8,
      .architecture = {},
      .params = {},
      .rounds = {{.name = "flow", .depth = 1, .luts = 2, .pairs = 3, .sites = 4, .seconds = 5}},
      .phases = {{.name = "read", .seconds = 6}}});
  expect_sample(CheckReport{1, 2, 3, 4, 5, {6, true}});
  expect_sample(CheckReport{.sites = 1,
                            .luts = 2,
                            .pairs = 3,
                            .depth = 4,
                            .edges = 5,
                            .simulation = {.patterns = 6, .exhaustive = true}});
  for (const PathStep& step : {PathStep{"a", 1}, PathStep{.net = "a", .arrival = 1}}) {
    expect(is<string>(step.net, "a") && is<double>(step.arrival, 1), "the fields of PathStep");
  }
  expect(is<Format>(WriteOptions{}.format, Format::blif), "the default format");
}

void errors() {
  static_assert(std::is_convertible_v<Error*, std::runtime_error*>);
  const string& (Error::*const file)() const = &Error::file;
  size_t (Error::*const line)() const = &Error::line;
  const string& (Error::*const cause)() const = &Error::cause;
  expect(string(Error("why").what()) == "why" && string(Error("f", 3, "why").what()) == "f:3: why",
         "the text of an Error");
  try {
    (void)Design::parse(".model m\n.nonsense\n", "bad.blif");
    expect(false, "bad input throws");
  } catch (const Error& error) {
    expect((error.*file)() == "bad.blif" && (error.*line)() == 2 && !(error.*cause)().empty(),
           "the place of an Error");
  }
}

void through_function_pointers(const path& folder) {
  std::string_view (*const get_version)() = &version;
  Design (*const read)(const path&, const Observer&) = &Design::read;
  Design (*const parse)(string, const string&, const Observer&) = &Design::parse;
  const string& (Design::*const name)() const = &Design::name;
  Mapping (*const map_design)(const Design&, const Architecture&, const MapParams&,
                              const Observer&) = &map;
  CheckReport (*const check_netlist)(const Design&, string, const Architecture&, const string&,
                                     const Observer&) = &check;
  string (CheckReport::*const json)() const = &CheckReport::json;
  const MapStats& (Mapping::*const stats)() const = &Mapping::stats;
  string (Mapping::*const stats_json)(const std::vector<PhaseTime>&, bool) const =
      &Mapping::stats_json;
  std::vector<PathStep> (Mapping::*const critical_path)() const = &Mapping::critical_path;
  Simulation (Mapping::*const verify)() const = &Mapping::verify;
  void (Mapping::*const write_stream)(std::ostream&, const WriteOptions&) const = &Mapping::write;
  void (Mapping::*const write_file)(const path&, const WriteOptions&) const = &Mapping::write;

  size_t warnings = 0;
  size_t rounds = 0;
  double done = 0;
  const Observer observer{[&](const string&) { ++warnings; }, [&](const RoundStats&) { ++rounds; },
                          [&](double share) { done = share; }};
  static_assert(std::is_same_v<decltype(observer.warning), std::function<void(const string&)>>);
  static_assert(std::is_same_v<decltype(observer.round), std::function<void(const RoundStats&)>>);
  static_assert(std::is_same_v<decltype(observer.progress), std::function<void(double)>>);
  const Observer named{.warning = observer.warning, .round = {}, .progress = {}};

  expect(!get_version().empty(), "the version");
  expect((parse(".model m\n.outputs undriven\n", "text", named).*name)() == "m" && warnings == 1,
         "parsing, with warnings");
  const Design design = read(folder / "source.blif", {});
  const Mapping mapping = map_design(design, {}, {}, observer);
  expect(rounds > 0 && done == 1 && (mapping.*stats)().pairs > 0, "mapping, with reports");
  expect(contains((mapping.*stats_json)({{"mine", 1}}, true), "\"mine\""), "later phases");
  expect(!(mapping.*critical_path)().empty() && (mapping.*verify)().exhaustive, "path and verify");

  std::ostringstream blif;
  (mapping.*write_stream)(blif, {});
  (mapping.*write_file)("released_api.blif", {});
  expect(read_file("released_api.blif") == blif.str(), "files and streams agree");
  const CheckReport report = check_netlist(design, blif.str(), {}, "netlist", {});
  expect(report.sites == mapping.stats().sites && contains((report.*json)(), "\"sites\""), "check");
}

void with_default_arguments(const path& folder) {
  const Design design = Design::read(folder / "source.blif");
  expect(Design::parse(read_file(folder / "source.blif")).name() == design.name(), "parse");
  expect(check(design, read_file(folder / "mapped.blif")).pairs > 0, "the stored netlist");

  const Mapping mapping = map(design);
  std::ostringstream blif, cells, verilog;
  mapping.write(blif);
  mapping.write(cells, {Format::xilinx_blif});
  mapping.write(verilog, {.format = Format::verilog});
  mapping.write("released_api.blif");
  expect(contains(blif.str(), "# pair ") && contains(cells.str(), ".subckt LUT") &&
             contains(verilog.str(), "endmodule"),
         "the formats");
  expect(contains(mapping.stats_json(), "\"sites\""), "the statistics");

  for (const Method method : {Method::full, Method::paper, Method::post_pack, Method::single}) {
    const size_t pairs = map(design, {}, {.method = method}).stats().pairs;
    expect((pairs == 0) == (method == Method::single), "the methods");
  }
  for (const Effort effort : {Effort::fast, Effort::standard, Effort::high}) {
    expect(map(design, {}, {.effort = effort}).stats().params.cuts.has_value(), "the presets");
  }
}

}  // namespace

int main(int argc, char** argv) try {
  expect(argc == 2, "the one argument is a folder");
  architectures(argv[1]);
  parameters();
  reports();
  errors();
  through_function_pointers(argv[1]);
  with_default_arguments(argv[1]);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
