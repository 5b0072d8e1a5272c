#include "network/network_editor.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "catch.hpp"
#include "mapping_checks.hpp"
#include "match/pair_network.hpp"
#include "network/make_function.hpp"
#include "proof/prove.hpp"
#include "timing/network_timing.hpp"

namespace dualmap::testing {
namespace {

constexpr auto pin_value = variable_truth;

void require_true_fanouts(const NetworkEditor& editor) {
  const LutNetwork& network = editor.network();
  std::vector<std::multiset<Signal>> expected(network.num_signals());
  SiteCount count = network.count();
  for (Signal lut = network.first_lut_signal(); lut < network.num_signals(); ++lut) {
    for (const Signal input : network.lut(lut).inputs) expected[input].insert(lut);
    count.luts -= std::size_t{!editor.is_live(lut)};
  }
  std::vector<std::multiset<Signal>> listed(network.num_signals());
  for (Signal signal = 0; signal < network.num_signals(); ++signal) {
    editor.for_each_reader(signal, [&](Signal reader) { listed[signal].insert(reader); });
  }
  REQUIRE(listed == expected);
  REQUIRE(editor.count() == count);
}

/// Swallows one of the LUT's inputs, or moves its function into a new LUT behind an inverter.
void edit_at_random(NetworkEditor& editor, Dice& dice) {
  const LutNetwork& network = editor.network();
  const Signal lut = network.first_lut_signal() + dice.below(network.luts.size());
  if (!editor.is_live(lut)) return;
  const LutFunction function = network.lut(lut);
  const Signal input = function.inputs.ids[dice.below(function.inputs.size())];
  if (network.is_lut(input)) {
    const std::optional<LutFunction> merged =
        absorb_input<max_lut_size>(function, input, network.lut(input), truth_variables);
    if (merged && !merged->is_wire()) editor.set_function(lut, *merged);
  } else if (!function.is_wire()) {
    editor.set_function(lut,
                        {{{editor.add_lut({function.inputs, ~function.truth})}}, ~pin_value[0]});
  }
}

bool are_equivalent(const Aig& design, const LutNetwork& network) {
  const ProofOutcome proof = prove_miter(Miter(design, network));
  return !proof.counterexample && !proof.undecided_sink;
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

TEST_CASE("edits keep fanouts, counts and function, and undo restores all", "[property]") {
  unsigned changed = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = make_random_circuit(dice, most_inputs, 60);
    MapParams params;
    params.lut_size = 3;
    params.sweeps = 0;
    LutNetwork network = map_circuit(circuit, {}, params).netlist;
    const LutNetwork first = network;
    NetworkEditor editor(network);
    for (int turn = 0; turn < 10 && !network.luts.empty(); ++turn) {
      // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): the editor changes it.
      const LutNetwork before = network;
      for (int edit = 0; edit < 3; ++edit) edit_at_random(editor, dice);
      require_true_fanouts(editor);
      if (dice.one_in(2)) {
        editor.keep();
        continue;
      }
      editor.undo();
      REQUIRE(identical(network, before));
      require_true_fanouts(editor);
    }
    const SiteCount count = editor.count();
    std::move(editor).finish();
    REQUIRE(network.count() == count);
    for (Signal lut = network.first_lut_signal(); lut < network.num_signals(); ++lut) {
      const Support& inputs = network.lut(lut).inputs;
      REQUIRE((std::is_sorted(inputs.begin(), inputs.end()) && *(inputs.end() - 1) < lut));
      const std::uint32_t partner = network.lut(lut).partner;
      if (partner == no_partner) continue;
      REQUIRE(network.first_lut_signal() + network.luts.at(partner).partner == lut);
    }
    REQUIRE(are_equivalent(circuit.aig, network));
    REQUIRE(are_equivalent(network.to_graph(), first));
    changed += unsigned{!identical(network, first)};
  }
  CHECK(changed > 40);
}

TEST_CASE("pairs are counted, and dissolve with a function") {
  LutNetwork network = network_with_box();
  NetworkEditor editor(network);
  editor.pair(7, 5);
  CHECK(editor.count() == SiteCount{.luts = 3, .pairs = 1, .pins = 6});
  CHECK(network.lut(5).site_output == 1);
  editor.set_function(7, {{{2}}, ~pin_value[0]});
  CHECK(editor.count() == SiteCount{.luts = 3, .pairs = 0, .pins = 5});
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
  std::move(editor).finish();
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
