#include "network/network_editor.hpp"

#include <algorithm>
#include <vector>

#include "catch.hpp"
#include "mapping_checks.hpp"
#include "match/pair_network.hpp"
#include "network/make_function.hpp"
#include "network/sort_network.hpp"
#include "random_network.hpp"
#include "timing/incremental_timer.hpp"
#include "timing/network_timing.hpp"

namespace dualmap::testing {
namespace {

constexpr auto pin_value = variable_truth;

/// The network as it stands, by a copy of the editor.
LutNetwork sorted(NetworkEditor editor) { return sort_network(std::move(editor).release()); }

/// Without the inverters that their readers can absorb.
SiteCount count_needed(const LutNetwork& network) {
  SiteCount count = network.count();
  for (Signal signal = network.first_lut_signal(); signal < network.num_signals(); ++signal) {
    const Lut& lut = network.lut(signal);
    const bool inverts_for_sink =
        value_at(lut.truth, 0) && std::ranges::count(network.sinks, signal) > 0;
    if (lut.inputs.size() == 1 && !inverts_for_sink) count -= {.luts = 1, .pins = 1};
  }
  return count;
}

/// Swallows one of the LUT's inputs, or moves its function into a new LUT behind an inverter.
void edit_at_random(NetworkEditor& editor, Dice& dice) {
  const LutNetwork& network = editor.network();
  const Signal lut = network.first_lut_signal() + dice.below(network.luts.size());
  if (!editor[lut].is_live) return;
  const LutFunction function = network.lut(lut);
  const Signal input = function.inputs.ids[dice.below(function.inputs.size())];
  if (network.is_lut(input)) {
    const std::optional<LutFunction> merged =
        absorb_input<max_lut_size>(function, input, network.lut(input), truth_variables);
    if (merged && !merged->is_wire()) editor.set_function(lut, *merged);
  } else if (!function.is_wire()) {
    editor.unpair(lut);
    editor.set_function(lut,
                        {{{editor.add_lut({function.inputs, ~function.truth})}}, ~pin_value[0]});
  }
}

/// a, b -> LUT 5 -> box -> source 4; 4, b -> LUT 6; a, b -> LUT 7.
LutNetwork network_with_box() {
  return {.num_sources = 3,
          .luts = {{{{2, 3}}, pin_value[0] & pin_value[1]},
                   {{{3, 4}}, pin_value[0] ^ pin_value[1]},
                   {{{2, 3}}, pin_value[0] | pin_value[1]}},
          .sinks = {6, 7, 5},
          .arcs = {{.sink = 2, .source = 2, .delay = 3}}};
}

}  // namespace

TEST_CASE("edits keep counts and function, and undo restores all", "[property]") {
  unsigned changed = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = make_random_circuit(dice, most_inputs, 60);
    MapParams params;
    params.lut_size = 3;
    params.sweeps = 0;
    const LutNetwork first = map_circuit(circuit, {}, params).netlist;
    NetworkEditor editor(first);
    for (int turn = 0; turn < 10 && !first.luts.empty(); ++turn) {
      const LutNetwork before = sorted(editor);
      for (int edit = 0; edit < 3; ++edit) edit_at_random(editor, dice);
      REQUIRE(editor.count() == count_needed(sorted(editor)));
      if (dice.one_in(2)) {
        editor.keep();
        continue;
      }
      editor.undo();
      REQUIRE(identical(sorted(editor), before));
      REQUIRE(editor.count() == count_needed(before));
    }
    const LutNetwork network = sorted(editor);
    network.check_invariants();
    REQUIRE(proves_equal(circuit.aig, network));
    changed += unsigned{!identical(network, sort_network(first))};
  }
  CHECK(changed > 40);
}

TEST_CASE("the incremental timer agrees with timing the whole network", "[property]") {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const TimedNetwork logic = draw_network(dice, 12, 80);
    NetworkEditor editor(logic.network);
    LutNetwork with_room = logic.network;
    with_room.luts.resize(with_room.luts.size() + 20);
    IncrementalTimer timer(with_room, logic.schedule);
    for (Signal lut = with_room.first_lut_signal(); lut < logic.network.num_signals(); ++lut)
      timer.set_lut(lut, editor.lut(lut).inputs, 1);
    for (int turn = 0; turn < 20 && !logic.network.luts.empty(); ++turn) {
      edit_at_random(editor, dice);
      for (const auto& [lut, before] : editor.changes())
        timer.set_lut(lut, editor[lut].is_live ? editor.lut(lut).inputs : Support{},
                      Time{editor[lut].is_live});
      editor.keep();
      timer.propagate();
      const TimedNetwork whole{sorted(editor), logic.schedule};
      const std::vector<Time> arrivals = at_sinks(whole.network, whole.arrivals({}));
      const std::vector<Time> required = at_sinks(whole.network, whole.required_times({}));
      for (std::size_t sink = 0; sink < arrivals.size(); ++sink) {
        const Signal driver = logic.network.sinks[sink];
        REQUIRE(timer.arrival(driver) == arrivals[sink]);
        if (logic.network.is_lut(driver)) REQUIRE(timer.required(driver) == required[sink]);
      }
      REQUIRE((timer.lateness() > 0) == (whole.lateness({}).sum > 0));
    }
  }
}

TEST_CASE("pairs are counted with the inputs that they share, and end with a LUT") {
  NetworkEditor editor(network_with_box());
  editor.pair(7, 5);
  CHECK(editor.count() == SiteCount{.luts = 3, .pairs = 1, .pins = 6, .shared = 2});
  CHECK(NetworkEditor(editor).release().lut(5).site_output == 1);
  editor.set_function(7, {{{2}}, ~pin_value[0]});
  CHECK(editor.count() == SiteCount{.luts = 3, .pairs = 1, .pins = 5, .shared = 1});
  const Signal helper = editor.add_lut({{{2, 4}}, pin_value[0] | pin_value[1]});
  editor.set_function(6, {{{3, helper}}, pin_value[0] ^ pin_value[1]});
  editor.pair(helper, 5);
  CHECK(editor[7].partner == 0);
  editor.set_function(6, {{{3, 4}}, pin_value[0] ^ pin_value[1]});
  CHECK(editor.count() == SiteCount{.luts = 3, .pairs = 0, .pins = 5});
}

TEST_CASE("where pairs are not trusted, one that shares more inputs costs less") {
  Architecture arch;
  const SiteCount apart{.luts = 2, .pairs = 1, .pins = 4, .shared = 0};
  const SiteCount close{.luts = 2, .pairs = 1, .pins = 4, .shared = 2};
  CHECK(CostModel(arch).cost(close) == CostModel(arch).cost(apart));
  arch.pair_trust = 0.4;
  CHECK(CostModel(arch).cost(close) < CostModel(arch).cost(apart));
  CHECK(CostModel(arch).cost(close) > 1);
}

TEST_CASE("times run through a box, also after an edit turns the order round") {
  LutNetwork network = network_with_box();
  const TimeScale scale;
  const auto arrivals = [&] {
    const std::vector<Time> ticks = arrival_ticks(network, scale, [](Signal, Time) { return 1; });
    const std::vector<double> times = arrival_times(Circuit(), network, {});
    CHECK(std::equal(ticks.begin() + 2, ticks.end(), times.begin() + 2));
    return std::vector{ticks[network.sinks[0]], ticks[network.sinks[1]], ticks[network.sinks[2]]};
  };
  CHECK(arrivals() == std::vector<Time>{5, 1, 1});
  CHECK(count_depth(network) == 1);
  const std::vector<Time> required = required_ticks(network, scale, {}, std::vector<Time>{9, 9, 9});
  CHECK(std::vector(required.begin() + 2, required.end()) == std::vector<Time>{4, 4, 8, 5, 9, 9});

  NetworkEditor editor(network);
  editor.set_function(5, {{{2, 7}}, pin_value[0] ^ pin_value[1]});
  network = sorted(editor);
  CHECK(arrivals() == std::vector<Time>{6, 1, 2});
}

TEST_CASE("a pair gives each LUT the output that its role needs") {
  const auto pair_with = [](LutRole early, LutRole late) {
    LutNetwork network{
        .num_sources = 2,
        .luts = {{{{2, 3}}, pin_value[0] & pin_value[1]}, {{{2, 3}}, pin_value[0] ^ pin_value[1]}},
        .sinks = {4, 5}};
    network.luts[0].role = early;
    network.luts[1].role = late;
    pair_network(network, Target(), {}, {}, {});
    return network.count().pairs == 0 ? -1 : network.luts[1].site_output;
  };
  CHECK(pair_with(LutRole::any_output, LutRole::any_output) == 1);
  CHECK(pair_with(LutRole::any_output, LutRole::first_output) == 0);
  CHECK(pair_with(LutRole::registered, LutRole::first_beside_registered) == 0);
  CHECK(pair_with(LutRole::first_output, LutRole::first_output) == -1);
  CHECK(pair_with(LutRole::whole_site, LutRole::any_output) == -1);
}

TEST_CASE("a price on pins reaches the cost and the prices of the searches alike") {
  Architecture arch;
  arch.single_cost = 2;
  arch.dual_cost = 3;
  const CostModel plain(arch);
  arch.pin_cost = 0.25;
  const CostModel priced(arch);
  const SiteCount count{.luts = 5, .pairs = 2, .pins = 16};
  CHECK(plain.cost(count) == 4);
  CHECK(priced.cost(count) == 6);
  CHECK(priced.reported_cost(count) == 8);
  CHECK(priced.cut_prices(100)[4] - plain.cut_prices(100)[4] == site_area / 2);
  CHECK(priced.energies()[1][4] - plain.energies()[1][4] == site_area / 2);
}

}  // namespace dualmap::testing
