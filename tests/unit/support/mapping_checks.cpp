#include "mapping_checks.hpp"

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <set>
#include <vector>

#include "catch.hpp"

namespace dualmap::testing {
namespace {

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

std::vector<Waveform> sink_waveforms(const LutNetwork& netlist) {
  std::vector<Waveform> waves = input_waveforms(netlist.num_sources);
  waves.insert(waves.begin(), {Waveform(), ~Waveform()});
  for (const Lut& lut : netlist.luts) {
    Waveform sum;
    for (unsigned address = 0; address < 1U << lut.inputs.size(); ++address) {
      if ((lut.truth.words[0] >> address & 1U) == 0) continue;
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

void require_proper_netlist(const LutNetwork& netlist, const Aig& aig, unsigned lut_size) {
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

/// Whether one of the six inputs of `whole`, held at 0, leaves the function of `half`.
bool is_cofactor(const Lut& half, const Lut& whole) {
  if (whole.inputs.size() != 6 || half.inputs.count_shared(whole.inputs) != half.inputs.size()) {
    return false;
  }
  const auto agree_at = [&](unsigned address) {
    unsigned own = 0;
    for (unsigned pin = 6; pin-- > 0;) {
      if (half.inputs.contains(whole.inputs.ids[pin])) own = 2 * own + (address >> pin & 1U);
    }
    return (half.truth.words[0] >> own & 1U) == (whole.truth.words[0] >> address & 1U);
  };
  for (unsigned held = 0; held < 6; ++held) {
    bool agree = !half.inputs.contains(whole.inputs.ids[held]);
    for (unsigned address = 0; address < 64; ++address) agree &= agree_at(address & ~(1U << held));
    if (agree) return true;
  }
  return false;
}

void require_legal_pairs(const LutNetwork& netlist, const Architecture& arch, bool lut6_2) {
  for (std::uint32_t index = 0; index < netlist.luts.size(); ++index) {
    const Lut& lut = netlist.luts[index];
    if (lut.partner == no_partner) continue;
    CAPTURE(index, lut.partner);
    REQUIRE(lut.partner != index);
    const Lut& other = netlist.luts.at(lut.partner);
    REQUIRE(other.partner == index);
    if (lut6_2 && (is_cofactor(lut, other) || is_cofactor(other, lut))) continue;

    std::set<Signal> pins(lut.inputs.begin(), lut.inputs.end());
    pins.insert(other.inputs.begin(), other.inputs.end());
    const std::size_t shared = lut.inputs.size() + other.inputs.size() - pins.size();
    REQUIRE(lut.inputs.size() <= arch.k_out);
    REQUIRE(pins.size() <= arch.k_union);
    REQUIRE((shared >= arch.s_min && shared <= arch.s_max));
    REQUIRE_FALSE(pins.contains(netlist.first_lut_signal() + index));
  }
}

void require_true_statistics(const LutNetwork& netlist, const MapStats& stats) {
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

}  // namespace

void require_sound_mapping(const MappedCircuit& mapped, const Circuit& circuit,
                           const Architecture& arch, const MapParams& params) {
  CAPTURE(params.method, arch.k_single, arch.k_out, arch.k_union, arch.s_min, arch.s_max);
  require_proper_netlist(mapped.netlist, circuit.aig, params.lut_size.value_or(arch.k_single));
  const bool same_function = sink_waveforms(mapped.netlist) == sink_waveforms(circuit.aig);
  REQUIRE(same_function);
  require_legal_pairs(mapped.netlist, arch, params.lut6_2);
  require_true_statistics(mapped.netlist, mapped.stats);
  if (params.method == Method::single) REQUIRE(mapped.stats.pairs == 0);
}

bool identical(const LutNetwork& a, const LutNetwork& b) {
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

}  // namespace dualmap::testing
