// What must hold for every method.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "catch.hpp"
#include "flow/flow.hpp"
#include "mapping_checks.hpp"
#include "random_circuit.hpp"
#include "random_params.hpp"

namespace dualmap::testing {
namespace {

MapStats map_and_check(const Circuit& circuit, const Architecture& arch, const MapParams& params) {
  const MappedCircuit mapped = map_circuit(circuit, arch, params);
  require_sound_mapping(mapped, circuit, arch, params);
  return mapped.stats;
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
      if (params.method != Method::paper) params.sweeps = 1;
      pairs[i] += map_and_check(circuit, arch, params).pairs;
    }
  }
  // Otherwise the checks on pairs would pass with nothing to check.
  for (std::size_t i = 0; i < every_method.size(); ++i) {
    CHECK((pairs[i] > 0) == (every_method[i] != Method::single));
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
      if (method != Method::paper) params.sweeps = 1;
      params.balance = false;
      // It can be less: a LUT drops the leaves that its function ignores.
      REQUIRE(map_and_check(circuit, arch, params).depth <= optimum);
    }
  }
}

}  // namespace dualmap::testing
