#include <fmt/format.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "abc9/map_for_abc9.hpp"
#include "abc9/pair_cells.hpp"
#include "catch.hpp"
#include "io/read_circuit.hpp"
#include "network/sop_builder.hpp"
#include "read_support.hpp"
#include "slice_designs.hpp"

namespace dualmap::abc9_flow_test {
namespace {

const LutLibrary six_inputs(6, {1, 100});

/// The gates between the circuit's sources and sinks.
Aig rebuild(const Circuit& circuit, const GivenGates& luts) {
  Aig aig(circuit.aig.num_inputs());
  std::vector<Literal> literals = {literal_false, literal_true};
  for (std::uint32_t i = 0; i < aig.num_inputs(); ++i) literals.push_back(Aig::input(i));
  SopBuilder builder(aig);
  auto input = luts.inputs.begin();
  auto table = luts.tables.begin();
  for (const unsigned size : luts.sizes) {
    std::vector<Literal> pins(size);
    for (Literal& pin : pins) pin = literals.at(*input++);
    LutTruth truth = *table;
    const std::size_t words = size > truth_variables ? LutTruth::num_words : 1;
    for (std::size_t word = 0; word < words; ++word) truth.words[word] = *table++;
    literals.push_back(builder.build(truth, pins));
  }
  for (const Signal sink : luts.sinks) aig.add_output(literals.at(sink));
  return aig;
}

Abc9Mapping map_and_simulate(const Circuit& circuit, const Abc9Device& device,
                             const MapParams& params = {}, std::optional<double> target = {}) {
  Abc9Mapping mapping = map_for_abc9(circuit, device, params, target, {});
  const Aig result = rebuild(circuit, mapping.luts);
  for (unsigned round = 0; round < 20; ++round) {
    const read_test::Patterns patterns = read_test::patterns_by_name(circuit, round);
    REQUIRE(read_test::simulate_sinks(result, patterns) ==
            read_test::simulate_sinks(circuit.aig, patterns));
  }
  return mapping;
}

Abc9Device plain_device() {
  return fit_to_library(choose_architecture(six_inputs, {}), six_inputs, 0);
}

/// A LUT feeds a box, whose output is the first of a chain of sixteen ANDs and ORs.
Circuit chain_behind_box(double box_delay) {
  std::string inputs;
  std::string gates = ".names a b p\n11 1\n.subckt slow i=p o=n0\n";
  for (unsigned i = 0; i < 15; ++i) {
    inputs += fmt::format(" x{}", i);
    gates += fmt::format(".names n{} x{} n{}\n11 1\n", i, i, i + 1);
  }
  Circuit circuit =
      read_test::read_text(".model top\n.inputs a b" + inputs + "\n.outputs n15\n" + gates +
                           ".end\n.model slow\n.inputs i\n.outputs o\n.blackbox\n.end\n");
  circuit.box_models[0].arcs = {{{0, 0, box_delay}}};
  return circuit;
}

TEST_CASE("what comes late through a box passes only one more LUT", "[abc9]") {
  for (const double box_delay : {250.0, 1000.0}) {
    const Abc9Mapping mapping = map_and_simulate(chain_behind_box(box_delay), plain_device());
    CHECK(mapping.stats.delay == 100 + box_delay + 100);
    // The box's output is the last source, and takes the last LUT's fastest pin.
    CHECK(mapping.luts.inputs.back() == first_source_signal + 17);
  }
}

TEST_CASE("Yosys's delay target is a wish, and the user's a limit", "[abc9]") {
  const Circuit circuit = chain_behind_box(1000);
  CHECK(map_and_simulate(circuit, plain_device(), {}, 1).stats.delay == 1200);
  CHECK(map_and_simulate(circuit, plain_device(), {}, 1400).stats.delay <= 1400);
  MapParams params;
  params.delay = 1100;
  CHECK_THROWS_WITH(map_and_simulate(circuit, plain_device(), params),
                    contains_text("the least delay found is 1200"));
}

TEST_CASE("a table without structure goes into wide LUTs", "[abc9]") {
  testing::Dice dice(1);
  std::string text = ".model top\n.inputs a b c d e f g h\n.outputs y0 y1 y2\n";
  for (unsigned output = 0; output < 3; ++output) {
    text += fmt::format(".names a b c d e f g h y{}\n", output);
    for (unsigned row = 0; row < 256; ++row) {
      if (dice.one_in(2)) text += fmt::format("{:08b} 1\n", row);
    }
  }
  LutLibrary luts = six_inputs;
  luts.insert(luts.end(), {{2, 130}, {4, 160}});
  const Abc9Device device = fit_to_library(choose_architecture(luts, {}), luts, 0);
  const Abc9Mapping mapping = map_and_simulate(read_test::read_text(text + ".end\n"), device);
  CHECK(mapping.luts.sizes == std::vector<std::uint8_t>{8, 8, 8});
  CHECK(mapping.stats.delay == 160);
}

TEST_CASE("random logic among timed boxes keeps its function", "[abc9][property]") {
  for (std::uint32_t seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    testing::Dice dice(seed);
    Circuit circuit = read_test::read_text(testing::make_random_slice_design(dice, 40, false));
    for (BoxModel& model : circuit.box_models) {
      std::vector<ModelArc>& arcs = model.arcs.emplace();
      for (std::uint32_t in = 0; in < model.inputs.size(); ++in) {
        for (std::uint32_t out = 0; out < model.outputs.size(); ++out) {
          if (dice.one_in(2)) arcs.push_back({in, out, static_cast<double>(dice.below(300))});
        }
      }
    }
    Architecture arch = load_architecture(seed % 3 == 0 ? "intel-alm" : "artix7");
    if (seed % 3 == 1) arch.slice = Slice{Placer::nextpnr, {}};
    const Abc9Device device = fit_to_library(arch, six_inputs, 50);
    complete_boxes(circuit, device);
    MapParams params;
    params.optimize = seed % 4 == 0;
    CHECK(map_and_simulate(circuit, device, params).luts.widest <= 6);
  }
}

CellPairs pair_text(const std::string& cells, Placer placer = Placer::vivado) {
  Architecture arch = load_architecture("artix7");
  arch.slice = Slice{placer, arch.slice.value_or(Slice{}).delays};
  return pair_cells(read_test::read_text(".model top\n.inputs a b c d\n.outputs x y\n" + cells +
                                         ".end\n" + testing::xilinx_models()),
                    arch);
}

TEST_CASE("finished cells pair by the slice's rules", "[abc9]") {
  const std::string first = ".subckt LUT2 I0=a I1=b O=x\n";
  const std::string second = ".subckt LUT2 I0=c I1=d O=y\n";
  CHECK(pair_text(first + second).pairs.size() == 1);
  CHECK(pair_text(first + ".attr LUTNM \"DISABLED\"\n" + second).pairs.empty());
  CHECK(pair_text(first + ".subckt LUT2 I0=x I1=d O=y\n").pairs.empty());
  CHECK(pair_text(first + second + ".subckt MUXF7 I0=x I1=y S=a O=z\n").pairs.empty());
  CHECK_THROWS_WITH(pair_text(first + ".names a b y\n11 1\n"), contains_text("has gates"));

  const std::string adder =
      ".subckt LUT2 I0=a I1=b O=s\n.subckt LUT2 I0=a I1=c O=t\n"
      ".subckt CARRY4 S[0]=s DI[0]=t O[0]=x O[1]=y\n";
  CHECK(pair_text(adder).pairs == std::vector<std::array<std::uint32_t, 2>>{{0, 1}});
  const CellPairs unmarked = pair_text(adder, Placer::nextpnr);
  CHECK((unmarked.pairs.empty() && unmarked.placer_pairs == 1));
}

TEST_CASE("LUT cells in a loop are paired or left, but never lost", "[abc9]") {
  const CellPairs found = pair_text(".subckt LUT2 I0=a I1=y O=x\n.subckt LUT2 I0=x I1=b O=y\n");
  CHECK((found.luts == 2 && found.pairs.empty()));
}

}  // namespace
}  // namespace dualmap::abc9_flow_test
