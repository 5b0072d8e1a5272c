#include <string>
#include <vector>

#include "catch.hpp"
#include "check/opened_cells.hpp"
#include "datapath/choices/buses.hpp"
#include "datapath/parity/shared_sums.hpp"
#include "dualmap/dualmap.hpp"
#include "proof/linear_forms.hpp"
#include "read_support.hpp"
#include "word_designs.hpp"

namespace dualmap::rebuilt_logic_test {
namespace {

using namespace testing;

const std::string xor_rows = "10 1\n01 1\n";

/// With and without rebuilding, both proved.
std::pair<MapStats, MapStats> map_both_ways(const WordDesign& design) {
  MapParams params;
  params.prove = true;
  const Design parsed = Design::parse(design.text());
  const MapStats rebuilt = map(parsed, load_architecture("ultrascale+"), params).stats();
  params.balance = false;
  return {rebuilt, map(parsed, load_architecture("ultrascale+"), params).stats()};
}

TEST_CASE("shared sums give each row, within the depth allowed", "[datapath][property]") {
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const unsigned lut_size = dice.between(2, 8);
    ParityMatrix matrix{std::vector<unsigned>(dice.between(2, 24)),
                        std::vector<ColumnList>(dice.between(1, 12))};
    std::vector<std::uint64_t> forms;
    for (unsigned& level : matrix.levels) {
      level = dice.below(2);
      forms.push_back(std::uint64_t{1} << forms.size());
    }
    std::vector<std::uint64_t> rows;
    unsigned least_depth = 0;
    for (ColumnList& row : matrix.rows) {
      rows.push_back(0);
      for (std::uint32_t column = 0; column < forms.size(); ++column) {
        if (!dice.one_in(2) && (column + 1 < forms.size() || !row.empty())) continue;
        row.push_back(column);
        rows.back() |= forms[column];
      }
      least_depth = std::max(least_depth, share_sums({matrix.levels, {row}}, lut_size, 0).depth);
    }
    const ParityNetwork network = share_sums(matrix, lut_size, seed % 2);
    for (const ColumnList& sum : network.sums) {
      CHECK(sum.size() <= lut_size);
      forms.push_back(0);
      for (const std::uint32_t column : sum) forms.back() ^= forms[column];
    }
    for (std::size_t row = 0; row < rows.size(); ++row)
      CHECK(forms[network.results[row]] == rows[row]);
    CHECK(network.depth <= least_depth + seed % 2);
  }
}

TEST_CASE("a CRC behind a product gets smaller and shallower, and is still proved", "[datapath]") {
  WordDesign design;
  Nets state = design.input(24);
  for (const std::string& bit : design.bitwise({design.input(48), design.input(48)}, "11 1\n")) {
    const std::string feedback = design.gate({state.back(), bit}, xor_rows);
    state.pop_back();
    state.insert(state.begin(), feedback);
    for (const unsigned tap : {1U, 3U, 4U, 5U, 6U, 7U, 10U, 11U, 14U, 17U, 18U, 23U})
      state[tap] = design.gate({state[tap], feedback}, tap == 4 ? "11 1\n00 1\n" : xor_rows);
  }
  design.output(state);
  const auto [rebuilt, plain] = map_both_ways(design);
  CHECK(rebuilt.sites < plain.sites * 9 / 10);
  CHECK(rebuilt.depth <= 6);
  CHECK(rebuilt.depth < plain.depth);
}

TEST_CASE("linear forms tell equal parities from unequal ones", "[datapath]") {
  const auto parity = [](const std::vector<Literal>& order) {
    Aig aig(5);
    Literal sum = literal_false;
    for (const Literal net : order) sum = aig.add_xor(sum, net);
    aig.add_output(aig.add_and(sum, Aig::input(4)));
    return aig;
  };
  const Aig plain = parity({2, 4, 6, 8});
  CHECK(are_equal_but_for_xors(plain, parity({8, 3, 10, 7, 4, 10})));
  CHECK_FALSE(are_equal_but_for_xors(plain, parity({8, 3, 6, 4})));
  CHECK_FALSE(are_equal_but_for_xors(plain, parity({8, 2, 10, 4})));
}

/// Four buses behind three lines, of which the last has priority.
WordDesign priority_multiplexer(unsigned width) {
  WordDesign design;
  Nets result = design.input(width);
  for (const std::string& line : design.input(3))
    result = design.choose({line}, {result, design.input(width)});
  design.output(result);
  return design;
}

TEST_CASE("a bus of multiplexers shares its recoded lines", "[datapath]") {
  const auto [rebuilt, plain] = map_both_ways(priority_multiplexer(32));
  CHECK(rebuilt.sites <= 32 + 2);
  CHECK(plain.sites >= 48);
  CHECK(rebuilt.depth <= plain.depth);
}

TEST_CASE("recoding keeps the function of any buses", "[datapath][property]") {
  std::size_t buses = 0;
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    WordDesign design;
    const Nets select = design.input(4);
    std::vector<Nets> values = {design.input(8), design.input(8), design.input(8),
                                constant_nets(dice.below(256), 8)};
    for (unsigned count = 0; count < 3; ++count) {
      std::vector<Nets> cases(dice.between(2, 8));
      for (Nets& nets : cases) nets = values[dice.below(values.size())];
      values.push_back(design.choose({select[dice.below(2)], select[2], select[3]}, cases));
      if (count == 2 || dice.one_in(2)) design.output(values.back());
    }
    const Circuit circuit = read_test::read_text(design.text());
    const RecodedBuses recoded = recode_buses(WordNetwork(circuit));
    Replacements all;
    for (const RecodedBus& bus : recoded.buses)
      all.insert(bus.replacements.begin(), bus.replacements.end());
    const std::optional<WordNetwork> changed = recoded.network.with(all);
    if (!changed) continue;
    buses += recoded.buses.size();
    CHECK_NOTHROW(check_forms(circuit, std::vector{changed->to_circuit()}, true));
  }
  CHECK(buses > 10);
}

}  // namespace
}  // namespace dualmap::rebuilt_logic_test
