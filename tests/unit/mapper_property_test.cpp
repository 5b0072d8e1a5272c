// What must hold for every mapping. The checks use none of the library's simulation, counting or
// legality code, so that a fault there cannot hide itself.
#include <algorithm>
#include <array>
#include <bit>
#include <bitset>
#include <cstdint>
#include <set>
#include <vector>

#include "catch.hpp"
#include "map/mapper.hpp"
#include "random_circuit.hpp"

namespace dualmap::testing {
namespace {

constexpr std::array every_method = {Method::full, Method::paper, Method::post_pack,
                                     Method::single};
constexpr unsigned most_inputs = 10;
/// A signal's value under every assignment of the inputs.
using Waveform = std::bitset<std::size_t{1} << most_inputs>;

std::vector<Waveform> input_waveforms(unsigned count) {
  std::vector<Waveform> waves(count);
  for (unsigned input = 0; input < count; ++input) {
    for (std::size_t row = 0; row < Waveform().size(); ++row) {
      waves[input][row] = (row >> input & 1U) != 0;
    }
  }
  return waves;
}

std::vector<Waveform> sink_waveforms(const Aig& aig) {
  std::vector<Waveform> waves = input_waveforms(aig.num_inputs());
  waves.insert(waves.begin(), Waveform());
  const auto wave_of = [&](Literal literal) {
    return is_inverted(literal) ? ~waves[node_of(literal)] : waves[node_of(literal)];
  };
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    waves.push_back(wave_of(aig.fanin0(node)) & wave_of(aig.fanin1(node)));
  }
  std::vector<Waveform> sinks;
  for (const Literal output : aig.outputs()) sinks.push_back(wave_of(output));
  return sinks;
}

std::vector<Waveform> sink_waveforms(const Netlist& netlist) {
  std::vector<Waveform> waves = input_waveforms(netlist.num_sources);
  waves.insert(waves.begin(), {Waveform(), ~Waveform()});
  for (const Lut& lut : netlist.luts) {
    Waveform sum;
    for (unsigned address = 0; address < 1U << lut.inputs.size(); ++address) {
      if ((lut.truth >> address & 1U) == 0) continue;
      Waveform term = ~Waveform();
      for (unsigned pin = 0; pin < lut.inputs.size(); ++pin) {
        const Waveform& input = waves.at(lut.inputs.ids[pin]);
        term &= (address >> pin & 1U) != 0 ? input : ~input;
      }
      sum |= term;
    }
    waves.push_back(sum);
  }
  std::vector<Waveform> sinks;
  for (const Signal sink : netlist.sinks) sinks.push_back(waves.at(sink));
  return sinks;
}

void require_proper_lut(const Lut& lut, Signal own, unsigned lut_size) {
  const unsigned size = lut.inputs.size();
  REQUIRE((size >= 1 && size <= lut_size));
  REQUIRE(lut.inputs.ids[0] >= first_source_signal);
  REQUIRE(lut.inputs.ids[size - 1] < own);
  for (unsigned pin = 1; pin < size; ++pin) REQUIRE(lut.inputs.ids[pin - 1] < lut.inputs.ids[pin]);
  REQUIRE(support_mask(lut.truth) == (1U << size) - 1);
  REQUIRE(lut.truth != variable_truth[0]);
}

void require_proper_netlist(const Netlist& netlist, const Aig& aig, unsigned lut_size) {
  REQUIRE(netlist.num_sources == aig.num_inputs());
  REQUIRE(netlist.sinks.size() == aig.outputs().size());
  std::set<Signal> read(netlist.sinks.begin(), netlist.sinks.end());
  for (Signal signal = netlist.num_signals(); signal-- > netlist.first_lut_signal();) {
    CAPTURE(signal);
    const Lut& lut = netlist.lut(signal);
    require_proper_lut(lut, signal, lut_size);
    REQUIRE(read.contains(signal));
    read.insert(lut.inputs.begin(), lut.inputs.end());
  }
}

void require_legal_pairs(const Netlist& netlist, const Architecture& arch) {
  for (std::uint32_t index = 0; index < netlist.luts.size(); ++index) {
    const Lut& lut = netlist.luts[index];
    if (lut.partner == no_partner) continue;
    CAPTURE(index, lut.partner);
    REQUIRE(lut.partner != index);
    const Lut& other = netlist.luts.at(lut.partner);
    REQUIRE(other.partner == index);

    std::set<Signal> pins(lut.inputs.begin(), lut.inputs.end());
    pins.insert(other.inputs.begin(), other.inputs.end());
    const std::size_t shared = lut.inputs.size() + other.inputs.size() - pins.size();
    REQUIRE(lut.inputs.size() <= arch.k_out);
    REQUIRE(pins.size() <= arch.k_union);
    REQUIRE((shared >= arch.s_min && shared <= arch.s_max));
    REQUIRE_FALSE(pins.contains(netlist.first_lut_signal() + index));
  }
}

void require_true_statistics(const Netlist& netlist, const MapStats& stats) {
  MapStats recount;
  std::size_t paired_luts = 0;
  std::vector<std::size_t> levels(netlist.first_lut_signal(), 0);
  for (const Lut& lut : netlist.luts) {
    std::size_t latest = 0;
    for (const Signal input : lut.inputs) latest = std::max(latest, levels[input]);
    levels.push_back(latest + 1);
    recount.edges += lut.inputs.size();
    ++recount.luts_by_size[lut.inputs.size()];
    if (lut.partner != no_partner) ++paired_luts;
  }
  for (const Signal sink : netlist.sinks) recount.depth = std::max(recount.depth, levels[sink]);
  REQUIRE(stats.luts == netlist.luts.size());
  REQUIRE(2 * stats.pairs == paired_luts);
  REQUIRE(stats.sites == stats.luts - stats.pairs);
  REQUIRE(stats.depth == recount.depth);
  REQUIRE(stats.edges == recount.edges);
  REQUIRE(stats.luts_by_size == recount.luts_by_size);
}

MapStats map_and_check(const Circuit& circuit, const Architecture& arch, const MapParams& params) {
  CAPTURE(params.method, arch.k_single, arch.k_out, arch.k_union, arch.s_min, arch.s_max);
  const MappedCircuit mapped = map_circuit(circuit, arch, params);
  require_proper_netlist(mapped.netlist, circuit.aig, params.lut_size.value_or(arch.k_single));
  const bool same_function = sink_waveforms(mapped.netlist) == sink_waveforms(circuit.aig);
  REQUIRE(same_function);
  require_legal_pairs(mapped.netlist, arch);
  require_true_statistics(mapped.netlist, mapped.stats);
  if (params.method == Method::single) REQUIRE(mapped.stats.pairs == 0);
  return mapped.stats;
}

MapParams draw_params(Dice& dice, const Architecture& arch) {
  MapParams params;
  params.method = every_method[dice.below(every_method.size())];
  if (dice.one_in(2)) params.lut_size = dice.between(2, arch.k_single);
  if (dice.one_in(2)) params.cuts = 1U << dice.below(8);
  if (dice.one_in(2)) params.flow_rounds = dice.below(4);
  if (dice.one_in(2)) params.exact_rounds = dice.below(4);
  if (dice.one_in(2)) params.bucket_limit = dice.between(1, 40);
  if (dice.one_in(2)) params.candidate_limit = dice.between(1, 40);
  if (dice.one_in(2)) params.pair_limit = dice.between(1, 40);
  params.balance = dice.one_in(2);
  params.vector_instructions = dice.one_in(2);
  return params;
}

/// Cuts, each with a bit for every leaf.
using Cuts = std::vector<std::uint64_t>;

/// Leaves out only supersets of other cuts, which are never shallower.
Cuts merge_cuts(const Cuts& left, const Cuts& right, unsigned lut_size) {
  Cuts merged;
  for (const std::uint64_t a : left) {
    for (const std::uint64_t b : right) {
      const std::uint64_t cut = a | b;
      if (std::popcount(cut) > static_cast<int>(lut_size)) continue;
      const auto is_subset = [&](std::uint64_t other) { return (other & cut) == other; };
      if (std::any_of(merged.begin(), merged.end(), is_subset)) continue;
      std::erase_if(merged, [&](std::uint64_t other) { return (other & cut) == cut; });
      merged.push_back(cut);
    }
  }
  return merged;
}

/// The least depth of any cover, from every cut of every node. Needs at most 64 nodes.
std::size_t optimal_depth(const Aig& aig, unsigned lut_size) {
  std::vector<Cuts> cuts(aig.num_nodes());
  std::vector<std::size_t> depths(aig.num_nodes(), 0);
  for (Node node = 1; node < aig.num_nodes(); ++node) {
    if (aig.is_and(node)) {
      cuts[node] =
          merge_cuts(cuts[node_of(aig.fanin0(node))], cuts[node_of(aig.fanin1(node))], lut_size);
      depths[node] = aig.num_nodes();
    }
    for (const std::uint64_t cut : cuts[node]) {
      std::size_t latest = 0;
      for (Node leaf = 1; leaf < node; ++leaf) {
        if ((cut >> leaf & 1U) != 0) latest = std::max(latest, depths[leaf]);
      }
      depths[node] = std::min(depths[node], latest + 1);
    }
    cuts[node].push_back(std::uint64_t{1} << node);
  }
  std::size_t depth = 0;
  for (const Literal output : aig.outputs()) {
    const bool needs_lut = is_inverted(output) && output != literal_true;
    depth = std::max({depth, depths[node_of(output)], std::size_t{needs_lut}});
  }
  return depth;
}

bool identical(const Netlist& a, const Netlist& b) {
  const auto same_lut = [](const Lut& x, const Lut& y) {
    return x.inputs == y.inputs && x.truth == y.truth && x.partner == y.partner && x.name == y.name;
  };
  return a.sinks == b.sinks &&
         std::equal(a.luts.begin(), a.luts.end(), b.luts.begin(), b.luts.end(), same_lut);
}

Circuit draw_circuit(Dice& dice) {
  const unsigned num_inputs = dice.between(1, most_inputs);
  return make_random_circuit(dice, num_inputs, dice.below(dice.one_in(4) ? 200 : 40));
}

}  // namespace

TEST_CASE("every method maps random circuits correctly", "[property]") {
  std::array<std::size_t, every_method.size()> pairs{};
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = draw_circuit(dice);
    const Architecture arch = make_random_architecture(dice);
    for (std::size_t i = 0; i < every_method.size(); ++i) {
      MapParams params;
      params.method = every_method[i];
      pairs[i] += map_and_check(circuit, arch, params).pairs;
    }
  }
  // Otherwise the checks on pairs would pass with nothing to check.
  for (std::size_t i = 0; i < every_method.size(); ++i) {
    CHECK((pairs[i] > 0) == (every_method[i] != Method::single));
  }
}

TEST_CASE("any mix of parameters maps random circuits correctly", "[property]") {
  for (std::uint32_t seed = 1000; seed < 1400; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = draw_circuit(dice);
    const Architecture arch = make_random_architecture(dice);
    map_and_check(circuit, arch, draw_params(dice, arch));
  }
}

TEST_CASE("enough cuts reach the depth of an exhaustive enumeration", "[property]") {
  for (std::uint32_t seed = 2000; seed < 2200; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Circuit circuit;
    do {
      circuit = make_random_circuit(dice, dice.between(4, most_inputs), 20);
    } while (circuit.aig.num_nodes() > 64);
    const Architecture arch = make_random_architecture(dice);
    const std::size_t optimum = optimal_depth(circuit.aig, arch.k_single);
    for (const Method method : every_method) {
      CAPTURE(method);
      MapParams params;
      params.method = method;
      params.cuts = 128;
      params.balance = false;
      // It can be less: a LUT drops the leaves that its function ignores.
      REQUIRE(map_and_check(circuit, arch, params).depth <= optimum);
    }
  }
}

TEST_CASE("a mapping is the same on every run and without vector instructions", "[property]") {
  for (std::uint32_t seed = 3000; seed < 3040; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Circuit circuit = make_random_circuit(dice, dice.between(8, 40), 300);
    const Architecture arch = make_random_architecture(dice);
    MapParams params = draw_params(dice, arch);
    const Netlist first = map_circuit(circuit, arch, params).netlist;
    REQUIRE(identical(first, map_circuit(circuit, arch, params).netlist));
    params.vector_instructions = !params.vector_instructions;
    REQUIRE(identical(first, map_circuit(circuit, arch, params).netlist));
  }
}

}  // namespace dualmap::testing
