#include <algorithm>
#include <bitset>
#include <string>
#include <vector>

#include "catch.hpp"
#include "check/check_netlist.hpp"
#include "check/lut6_2_rules.hpp"
#include "dualmap/error.hpp"
#include "flow/flow.hpp"
#include "match/lut6_2/lut6_2_pairs.hpp"
#include "network/lut6_2.hpp"
#include "random_circuit.hpp"

namespace dualmap::testing {
namespace {

constexpr auto var = variable_truth;
using Reach = std::vector<std::bitset<512>>;

/// Which signal reaches which, not passing the boxes in `cut`. As cells, partners share inputs.
Reach find_paths(const Circuit& circuit, const LutNetwork& netlist, bool as_cells,
                 const std::vector<bool>& cut) {
  Reach reach(netlist.num_signals());
  for (Signal signal = netlist.first_lut_signal(); signal < reach.size(); ++signal) {
    const Lut& lut = netlist.lut(signal);
    for (const Signal input : lut.inputs) reach[input].set(signal);
    if (!as_cells || lut.partner == no_partner) continue;
    for (const Signal input : netlist.luts[lut.partner].inputs) reach[input].set(signal);
  }
  for (std::size_t box = 0; box < circuit.boxes.size(); ++box) {
    const std::vector<BoxPin>& pins = circuit.boxes[box].pins;
    for (std::size_t pin = 1; pin < pins.size() && !cut[box]; ++pin) {
      reach[netlist.sinks[pins[pin].terminal]].set(first_source_signal + pins[0].terminal);
    }
  }
  for (std::size_t via = 0; via < reach.size(); ++via) {
    for (auto& row : reach) {
      if (row[via]) row |= reach[via];
    }
  }
  return reach;
}

/// Cuts boxes on loops model by model, as documented, and looks for a loop that is left.
bool has_false_loop(const Circuit& circuit, const LutNetwork& netlist) {
  std::vector<bool> cut(circuit.boxes.size());
  for (std::uint32_t model = 0; model < circuit.box_models.size(); ++model) {
    const Reach reach = find_paths(circuit, netlist, false, cut);
    for (std::size_t box = 0; box < cut.size(); ++box) {
      const Signal output = first_source_signal + circuit.boxes[box].pins[0].terminal;
      if (circuit.boxes[box].model == model && reach[output][output]) cut[box] = true;
    }
  }
  const Reach reach = find_paths(circuit, netlist, true, cut);
  for (std::size_t signal = 0; signal < reach.size(); ++signal) {
    if (reach[signal][signal]) return true;
  }
  return false;
}

Circuit draw_circuit_with_boxes(Dice& dice) {
  Circuit circuit = make_random_circuit(dice, dice.between(6, 14), dice.between(20, 120));
  circuit.box_models = {{"FDRE", {}, {}}, {"RAM32M", {}, {}}, {"CARRY4", {}, {}}};
  for (std::uint32_t source = dice.below(6); source-- > 0;) {
    Box& box = circuit.boxes.emplace_back();
    box.model = dice.below(3);
    box.pins.push_back({true, 0, source});
    for (std::uint32_t port = dice.between(1, 2); port-- > 0;) {
      box.pins.push_back({false, port, dice.below(circuit.aig.outputs().size())});
    }
  }
  return circuit;
}

void require_cell_computes(const Lut& o6, const Lut& o5, Dice& dice) {
  const Lut6Cell cell = fit_lut6_2(o6, o5).value();
  std::vector<bool> values = {false, true};
  values.resize(Reach::value_type().size());
  const auto address = [&](const auto& pins) {
    unsigned row = 0;
    for (unsigned pin = 0; pin < 6; ++pin) row |= unsigned{values[pins[pin]]} << pin;
    return row;
  };
  Truth wrong = 0;
  for (int pattern = 0; pattern < 200; ++pattern) {
    for (const Signal pin : cell.pins) {
      if (pin >= first_source_signal) values[pin] = dice.one_in(2);
    }
    wrong |= cell.init >> address(cell.pins) ^ o6.truth.words[0] >> address(o6.inputs.ids);
    wrong |= cell.init >> address(cell.pins) % 32 ^ o5.truth.words[0] >> address(o5.inputs.ids);
  }
  REQUIRE((wrong & 1U) == 0);
}

/// LUT 1 selects, in LUT 2, between LUT 0's inverse (while high) and an OR. LUT 3 reads LUT 0.
LutNetwork make_hidden_cofactor() {
  const Truth all = var[0] & var[1] & var[2] & var[3] & var[4];
  return {.num_sources = 10,
          .luts = {{{{2, 3, 4, 5, 6}}, all},
                   {{{7, 8, 9, 10, 11}}, all},
                   {{{2, 3, 4, 5, 6, 13}}, (var[5] & ~all) | (~var[5] & (var[0] | var[1]))},
                   {{{2, 3, 7, 8, 9, 12}}, all & var[5]}},
          .sinks = {14, 15}};
}

void pair_on_time(LutNetwork& netlist, const DelayModel& delays, Time required) {
  std::vector<PairableLut> timed;
  for (Signal signal = netlist.first_lut_signal(); signal < netlist.num_signals(); ++signal) {
    timed.push_back({.support = netlist.lut(signal).inputs, .root = signal, .required = required});
  }
  pair_for_lut6_2(netlist, Circuit(), Target({}, delays), timed);
}

TEST_CASE("LUT6_2 mappings keep the function and close no loop", "[lut6_2]") {
  const Architecture arch;
  MapParams params;
  params.effort = Effort::fast;
  unsigned repaired = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = draw_circuit_with_boxes(dice);
    params.lut6_2 = false;
    const MappedCircuit plain = map_circuit(circuit, arch, params, {});
    const bool looped = has_false_loop(circuit, plain.netlist);
    repaired += unsigned{looped};
    if (circuit.boxes.empty()) REQUIRE(pairs_close_loop(circuit, plain.netlist) == looped);

    params.lut6_2 = true;
    const MappedCircuit mapped = map_circuit(circuit, arch, params, {});
    check_netlist(circuit, mapped.netlist, arch, mapped.stats);
    verify_netlist(circuit, mapped.netlist);
    REQUIRE_FALSE(has_false_loop(circuit, mapped.netlist));
    REQUIRE(mapped.stats.depth == plain.stats.depth);
    if (!looped) REQUIRE(mapped.stats.sites <= plain.stats.sites);
    for (const Lut& lut : mapped.netlist.luts) {
      if (lut.partner == no_partner || lut.site_output != 0) continue;
      require_cell_computes(lut, mapped.netlist.luts[lut.partner], dice);
    }
  }
  REQUIRE(repaired > 5);
}

TEST_CASE("A pair that closes a loop through a box is found and split", "[lut6_2]") {
  Circuit circuit;
  circuit.box_models = {{"CARRY4", {}, {}}};
  circuit.boxes.push_back({0, {{true, 0, 2}, {false, 0, 0}}, {}});
  LutNetwork netlist{.num_sources = 3,
                     .luts = {{{{2, 3}}, var[0] & var[1]}, {{{3, 4}}, var[0] ^ var[1]}},
                     .sinks = {5, 6}};
  netlist.luts[0].partner = 1;
  netlist.luts[1].partner = 0;
  REQUIRE_FALSE(pairs_close_loop(Circuit(), netlist));
  REQUIRE(pairs_close_loop(circuit, netlist));
  const std::vector<PairableLut> timed = {{netlist.luts[0].inputs, 5}, {netlist.luts[1].inputs, 6}};
  pair_for_lut6_2(netlist, circuit, Target(), timed);
  REQUIRE(netlist.luts[0].partner == no_partner);
}

TEST_CASE("Cofactor pairs use free polarities and respect time", "[lut6_2]") {
  const LutNetwork before = make_hidden_cofactor();
  LutNetwork netlist = before;
  REQUIRE_FALSE(fit_lut6_2(netlist.luts[2], netlist.luts[0]));
  REQUIRE_FALSE(is_cofactor_pair(netlist.luts[2], netlist.luts[0]));
  SECTION("both polarities are free") {
    pair_on_time(netlist, {}, 1);
    REQUIRE(netlist.luts[2].partner == 0);
    REQUIRE((netlist.luts[2].site_output == 0 && netlist.luts[0].site_output == 1));
    REQUIRE(is_cofactor_pair(netlist.luts[2], netlist.luts[0]));
    REQUIRE(netlist.luts[0].truth == ~before.luts[0].truth);
    REQUIRE(netlist.luts[1].truth == ~before.luts[1].truth);
    REQUIRE(netlist.luts[2].truth == flip_variable(before.luts[2].truth, 5));
    REQUIRE(netlist.luts[3].truth == flip_variable(before.luts[3].truth, 5));
    Dice dice(1);
    require_cell_computes(netlist.luts[2], netlist.luts[0], dice);
  }
  SECTION("the select has a name") {
    netlist.luts[1].name = 0;
    pair_on_time(netlist, {}, 1);
    REQUIRE(netlist.luts[2].partner == no_partner);
  }
  SECTION("O5 is too slow") {
    DelayModel delays;
    delays.paired[1].fill(2);
    pair_on_time(netlist, delays, 1);
    REQUIRE(netlist.luts[2].partner == no_partner);
  }
}

TEST_CASE("LUT6_2 refuses sites with six inputs for a pair", "[lut6_2]") {
  Dice dice(1);
  MapParams params;
  params.lut6_2 = true;
  const Circuit circuit = make_random_circuit(dice, 4, 4);
  REQUIRE_THROWS_AS(map_circuit(circuit, load_architecture("versal"), params, {}), Error);
}

}  // namespace
}  // namespace dualmap::testing
