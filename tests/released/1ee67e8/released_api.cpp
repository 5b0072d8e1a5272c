// Written against the public headers of commit 1ee67e8, of which it uses every name that e7f9386
// lacks. It must keep compiling and passing as it is. The argument is the folder of this file.
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <dualmap/dualmap.hpp>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iostream>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace {

using namespace dualmap;
using std::size_t;
using std::string;
using std::filesystem::path;
using Names = std::vector<string>;

void expect(bool holds, const string& promise) {
  if (!holds) throw std::logic_error("broken: " + promise);
}

/// Compiles only if the field has exactly this type.
template <class Type, class Field>
bool is(const Field& field, const std::type_identity_t<Type>& value) {
  static_assert(std::is_same_v<Field, Type>);
  return field == value;
}

string read_file(const path& file) {
  std::ostringstream text;
  text << std::ifstream(file).rdbuf();
  return text.str();
}

void expect_sample(const Slice& slice) {
  static_assert(std::is_same_v<decltype(slice.delays), std::optional<SliceDelays>>);
  const SliceDelays delays = slice.delays.value_or(SliceDelays{});
  expect(is<Placer>(slice.placer, Placer::vivado) && is<double>(delays.launch, 30) &&
             is<double>(delays.block_ram, 900) && is<double>(delays.wire, 80) &&
             is<double>(delays.wide_mux, 60) && is<double>(delays.carry_enter, 130) &&
             is<double>(delays.carry_own_sum, 70) && is<double>(delays.carry_through, 40) &&
             is<double>(delays.carry_leave, 90),
         "the fields of Slice");
}

void expect_sample(const std::vector<BoxPorts>& boxes) {
  expect(boxes.size() == 1 && is<string>(boxes[0].name, "adder") &&
             is<Names>(boxes[0].inputs, {"a", "b"}) && is<Names>(boxes[0].outputs, {"sum"}),
         "the fields of BoxPorts");
}

void expect_sample(const Architecture& arch) {
  static_assert(std::is_same_v<WideLutDelays, std::array<double, 2>>);
  static_assert(std::is_same_v<decltype(arch.slice), std::optional<Slice>>);
  static_assert(std::is_same_v<decltype(arch.boxes), std::vector<BoxPorts>>);
  expect(arch.slice && arch.slice->placer == Placer::nextpnr && !arch.slice->delays &&
             is<std::array<double, 8>>(arch.pin_delay, {0, 1}) && is<double>(arch.pin_cost, 2) &&
             is<double>(arch.pair_trust, 3) && is<double>(arch.spare_delay, 4) &&
             is<WideLutDelays>(arch.wide_delay, {5, 6}) &&
             is<std::array<WideLutDelays, 2>>(arch.wide_paired_delay, {{{7, 8}, {9, 10}}}),
         "the fields of Architecture");
  expect_sample(arch.boxes);
}

void architectures(const path& folder) {
  expect_sample(Slice{Placer::vivado, SliceDelays{30, 900, 80, 60, 130, 70, 40, 90}});
  expect_sample(Slice{.placer = Placer::vivado,
                      .delays = SliceDelays{.launch = 30,
                                            .block_ram = 900,
                                            .wire = 80,
                                            .wide_mux = 60,
                                            .carry_enter = 130,
                                            .carry_own_sum = 70,
                                            .carry_through = 40,
                                            .carry_leave = 90}});
  expect_sample(Architecture{"",
                             "",
                             6,
                             5,
                             5,
                             0,
                             5,
                             {},
                             {},
                             1,
                             1,
                             Slice{Placer::nextpnr},
                             {0, 1},
                             2,
                             3,
                             4,
                             {{"adder", {"a", "b"}, {"sum"}}},
                             {5, 6},
                             {{{7, 8}, {9, 10}}}});
  expect_sample(Architecture{.slice = Slice{.placer = Placer::nextpnr},
                             .pin_delay = {0, 1},
                             .pin_cost = 2,
                             .pair_trust = 3,
                             .spare_delay = 4,
                             .boxes = {{.name = "adder", .inputs = {"a", "b"}, .outputs = {"sum"}}},
                             .wide_delay = {5, 6},
                             .wide_paired_delay = {{{7, 8}, {9, 10}}}});

  const Architecture sliced = load_architecture((folder / "architecture.toml").string());
  expect_sample(sliced.slice.value_or(Slice{}));
  expect(sliced.pin_delay[5] == 25 && sliced.pin_cost == 0.01 && sliced.pair_trust == 0.75 &&
             sliced.spare_delay == 200,
         "architecture files");
  const Architecture wide = load_architecture((folder / "wide/architecture.toml").string());
  expect(wide.k_single == 8 && wide.wide_delay[1] == 1.5 && wide.wide_paired_delay[1][0] == 1.5,
         "files for wide LUTs");
  expect_sample(load_architecture((folder / "vtr/architecture.xml").string()).boxes);
  const Architecture plain;
  expect(!plain.slice && plain.pin_delay[7] == 0 && plain.pin_cost == 0 && plain.pair_trust == 1 &&
             plain.spare_delay == 0 && plain.boxes.empty() && plain.wide_delay[0] == 0,
         "the default architecture");
  expect(load_architecture("artix7").slice.value_or(Slice{}).delays.has_value(), "artix7");
}

void expect_sample(const MapParams& params) {
  expect(params.effort == Effort::max && is<bool>(params.prove, true) &&
             is<std::optional<std::uint64_t>>(params.budget, 2U) &&
             is<std::optional<double>>(params.time_limit, 3.5),
         "the fields of MapParams");
}

void expect_sample(const MapStats& stats) {
  expect(is<bool>(stats.proved, true) && is<SearchEnd>(stats.search_end, SearchEnd::converged) &&
             is<size_t>(stats.route_throughs, 2) &&
             is<std::array<size_t, 2>>(stats.wide_luts_by_size, {3, 4}),
         "the fields of MapStats");
}

void expect_sample(const CheckReport& report) {
  expect(is<bool>(report.proved, true) && is<size_t>(report.route_throughs, 2),
         "the fields of CheckReport");
}

void parameters_and_reports() {
  expect_sample(MapParams{{}, Effort::max, {}, {}, {}, {},    {},    {},    {},    {},   {}, {},
                          {}, {},          {}, {}, {}, false, false, false, false, true, 2U, 3.5});
  expect_sample(MapParams{.effort = Effort::max, .prove = true, .budget = 2U, .time_limit = 3.5});
  expect_sample(
      MapStats{0, 0, 0, 0, 0, {}, 0, 0, {}, {}, {}, {}, true, SearchEnd::converged, 2, {3, 4}});
  expect_sample(MapStats{.proved = true,
                         .search_end = SearchEnd::converged,
                         .route_throughs = 2,
                         .wide_luts_by_size = {3, 4}});
  expect_sample(CheckReport{0, 0, 0, 0, 0, {}, true, 2});
  expect_sample(CheckReport{.proved = true, .route_throughs = 2});
  const MapParams plain;
  expect(!plain.prove && !plain.budget && !plain.time_limit, "the default parameters");
}

void proofs(const path& folder) {
  CheckReport (*const prove_netlist)(const Design&, string, const Architecture&, const string&,
                                     const Observer&) = &prove;
  const Architecture arch = load_architecture((folder / "architecture.toml").string());
  const Design design = Design::read(folder / "source.blif");
  const string stored = read_file(folder / "mapped.blif");
  const CheckReport report = prove_netlist(design, stored, arch, "netlist", {});
  expect(report.proved && report.route_throughs > 0, "the stored netlist");
  expect(!check(design, stored, arch).proved, "check proves nothing");
  const MapStats stats = map(design, arch, {.prove = true}).stats();
  expect(stats.proved && stats.route_throughs > 0 && stats.search_end == SearchEnd::not_run,
         "mapping among cells");

  const Design both = Design::parse(".model m\n.inputs a b\n.outputs y\n.names a b y\n11 1\n");
  try {
    (void)prove(both, ".model m\n.inputs a b\n.outputs y\n.names a b y\n10 1\n");
    expect(false, "a wrong netlist throws");
  } catch (const Error& error) {
    expect(!error.cause().empty(), "the cause of a refutation");
  }
}

void boxes_and_wide_luts(const path& folder) {
  Design (*const read_for)(const Architecture&, const path&, const Observer&) = &Design::read_for;
  Design (*const parse_for)(const Architecture&, string, const string&, const Observer&) =
      &Design::parse_for;
  const Architecture vtr = load_architecture((folder / "vtr/architecture.xml").string());
  const path file = folder / "vtr/source.blif";
  for (const Design& design :
       {read_for(vtr, file, {}), parse_for(vtr, read_file(file), "text", {}),
        Design::read_for(vtr, file), Design::parse_for(vtr, read_file(file))}) {
    expect(map(design, vtr).stats().pairs == 1, "the boxes of an architecture");
  }
  const Mapping wide =
      map(Design::read(folder / "wide/source.blif"), load_architecture("8,7,8,0,7"));
  expect(wide.stats().wide_luts_by_size == std::array<size_t, 2>{1, 1}, "LUTs of 7 and 8 inputs");
}

void searches(const path& folder) {
  const Design design = Design::read(folder / "source.blif");
  size_t bests = 0;
  std::atomic<bool> was_asked = false;
  const Observer stopping{{},
                          {},
                          {},
                          [&](const RoundStats&) { ++bests; },
                          [&] {
                            was_asked = true;
                            return true;
                          }};
  static_assert(std::is_same_v<decltype(stopping.best), std::function<void(const RoundStats&)>>);
  static_assert(std::is_same_v<decltype(stopping.should_stop), std::function<bool()>>);
  const Observer named{.best = stopping.best, .should_stop = {}};

  const auto end_of = [&](const MapParams& params, const Observer& observer) {
    return map(design, {}, params, observer).stats().search_end;
  };
  expect(end_of({.effort = Effort::max}, stopping) == SearchEnd::stopped && was_asked, "stopping");
  bests = 0;
  expect(end_of({.optimize = true, .budget = 1U}, named) == SearchEnd::budget && bests > 0,
         "a budget");
  expect(end_of({.effort = Effort::max, .time_limit = 0}, {}) == SearchEnd::time_limit,
         "a time limit");
}

}  // namespace

int main(int argc, char** argv) try {
  expect(argc == 2, "the one argument is a folder");
  architectures(argv[1]);
  parameters_and_reports();
  proofs(argv[1]);
  boxes_and_wide_luts(argv[1]);
  searches(argv[1]);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
