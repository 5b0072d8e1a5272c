#include "check/check_netlist.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "check/compare.hpp"
#include "check/deadline_rules.hpp"
#include "check/lut6_2_rules.hpp"
#include "check/site_rules.hpp"
#include "check/slice_rules.hpp"
#include "dualmap/error.hpp"
#include "network/by_lut_size.hpp"
#include "proof/follow_trail.hpp"

namespace dualmap {
namespace {

constexpr const char* wrong_netlist =
    "the mapped netlist failed its check, which is a bug in dualmap: ";

[[noreturn]] void fail(const std::string& cause) { throw Error(wrong_netlist + cause); }

[[noreturn]] void fail_at(std::uint32_t lut, std::string_view cause) {
  fail(fmt::format("LUT {} {}", lut, cause));
}

void expect_count(std::string_view what, std::size_t found, std::size_t stated) {
  if (found != stated) fail(fmt::format("{} is {}, but should be {}", what, found, stated));
}

/// A bit for each pin whose value ever matters, found by moving every row to its neighbour's place.
unsigned find_read_pins(Truth truth) {
  unsigned pins = 0;
  Truth rows_with_pin_low = 0x00000000FFFFFFFF;
  for (unsigned pin = 6, distance = 32; pin-- > 0; distance /= 2) {
    if ((truth & rows_with_pin_low) != (truth >> distance & rows_with_pin_low)) pins |= 1U << pin;
    rows_with_pin_low ^= rows_with_pin_low << distance / 2;
  }
  return pins;
}

unsigned find_read_pins(std::span<const Truth> words) {
  unsigned pins = 0;
  for (std::size_t word = 0; word < words.size(); ++word) {
    pins |= find_read_pins(words[word]);
    for (unsigned distance = 1; distance < words.size(); distance *= 2) {
      if (words[word] != words[word ^ distance]) pins |= distance << truth_variables;
    }
  }
  return pins;
}

bool uses_cofactor_mode(const Lut& a, const Lut& b) {
  if (a.site_output == b.site_output) return false;
  return a.site_output == 0 ? is_cofactor_pair(a, b) : is_cofactor_pair(b, a);
}

class NetlistChecker {
 public:
  NetlistChecker(const LutNetwork& netlist, const Architecture& arch)
      : netlist_(netlist), arch_(arch), levels_(netlist.num_signals()) {}

  void check(const MapStats& stats) {
    for (std::uint32_t index = 0; index < netlist_.luts.size(); ++index) {
      check_lut(index);
      if (netlist_.luts[index].partner != no_partner) check_pair(index, stats.params.lut6_2);
    }
    std::size_t edges = 0;
    for (std::size_t size = 0; size < by_size_.size(); ++size) edges += size * by_size_[size];
    const std::size_t luts = std::accumulate(by_size_.begin(), by_size_.end(), std::size_t{0});
    expect_count("the number of LUTs", luts, stats.luts);
    expect_count("the number of pairs", pairs_, stats.pairs);
    expect_count("the number of sites", luts - pairs_, stats.sites);
    expect_count("the number of edges", edges, stats.edges);
    expect_count("the depth", depth(), stats.depth);
    for (unsigned size = 0; size < by_size_.size(); ++size) {
      if (by_size_[size] != luts_of_size(stats, size))
        fail("the LUT sizes differ from the statistics");
    }
  }

 private:
  [[nodiscard]] LutPins pins(std::uint32_t index) const {
    const Support& inputs = netlist_.luts[index].inputs;
    return {netlist_.first_lut_signal() + index, {inputs.begin(), inputs.end()}};
  }

  void check_lut(std::uint32_t index) {
    const auto [output, inputs] = pins(index);
    Signal previous = first_source_signal - 1;
    std::uint32_t level = 0;
    for (const Signal input : inputs) {
      if (input >= output) fail_at(index, "is in a loop or out of order");
      if (input <= previous) fail_at(index, "has constant, repeated or unsorted inputs");
      previous = input;
      level = std::max(level, levels_[input]);
    }
    const LutTruth& truth = netlist_.luts[index].truth;
    const bool is_buffer = truth == variable_truth[0];
    levels_[output] = level + unsigned{!is_buffer};
    by_size_[inputs.size()] += std::size_t{!is_buffer};
    if (const auto fault = size_fault(arch_, inputs.size())) fail_at(index, *fault);
    if (find_read_pins(words_of(truth)) != (1U << inputs.size()) - 1) {
      fail_at(index, "has a function that does not read exactly its inputs");
    }
    if (inputs.empty() || (is_buffer && !arch_.slice)) fail_at(index, "is a constant or a buffer");
  }

  void check_pair(std::uint32_t index, bool lut6_2) {
    const std::uint32_t partner = netlist_.luts[index].partner;
    if (partner >= netlist_.luts.size() || netlist_.luts[partner].partner != index) {
      fail_at(index, "is not its partner's partner");
    }
    if (partner > index) return;
    pairs_ += std::size_t{!netlist_.luts[index].is_buffer() && !netlist_.luts[partner].is_buffer()};
    if (lut6_2 && uses_cofactor_mode(netlist_.luts[partner], netlist_.luts[index])) return;
    if (const auto fault = pair_fault(arch_, pins(partner), pins(index))) {
      fail(fmt::format("LUTs {} and {} cannot share a site: {}", partner, index, *fault));
    }
  }

  [[nodiscard]] std::uint32_t depth() const {
    std::uint32_t deepest = 0;
    for (const Signal driver : netlist_.sinks) {
      if (driver >= levels_.size()) fail("an output has no driver");
      deepest = std::max(deepest, levels_[driver]);
    }
    return deepest;
  }

  const LutNetwork& netlist_;
  const Architecture& arch_;
  std::vector<std::uint32_t> levels_;
  std::array<std::size_t, max_lut_size + 1> by_size_{};
  std::size_t pairs_ = 0;
};

void check_slices(const Circuit& circuit, const LutNetwork& netlist, Placer placer,
                  const MapStats& stats) {
  const auto net_of = [&](Signal signal) {
    if (netlist.is_lut(signal) && netlist.lut(signal).is_lone_buffer())
      return netlist.lut(signal).inputs.ids[0];
    return signal < first_source_signal ? WrittenLuts::no_net : signal;
  };
  WrittenLuts written;
  const Signal first = netlist.first_lut_signal();
  for (Signal signal = first_source_signal; signal < first; ++signal)
    written.sources.push_back(signal);
  for (const Signal sink : netlist.sinks) written.sinks.push_back(net_of(sink));
  for (Signal signal = first; signal < netlist.num_signals(); ++signal) {
    const Lut& lut = netlist.lut(signal);
    if (lut.is_lone_buffer()) continue;
    written.luts.push_back({signal,
                            {lut.inputs.begin(), lut.inputs.end()},
                            lut.partner == no_partner ? WrittenLuts::no_net : first + lut.partner});
  }
  const SliceVerdict verdict = judge_slices(circuit, written, placer);
  if (verdict.fault)
    fail_at(verdict.fault->net - first, "cannot share its site: " + verdict.fault->cause);
  if (verdict.mixed_controls)
    fail_at(*verdict.mixed_controls - first,
            "cannot share its site: its slice would need two control sets");
  expect_count("the number of route-throughs", stats.route_throughs, verdict.route_throughs);
}

}  // namespace

void check_netlist(const Circuit& circuit, const LutNetwork& netlist, const Architecture& arch,
                   const MapStats& stats) {
  expect_count("the number of inputs", netlist.num_sources, circuit.aig.num_inputs());
  expect_count("the number of outputs", netlist.sinks.size(), circuit.aig.outputs().size());
  NetlistChecker(netlist, arch).check(stats);
  if (arch.slice && !circuit.boxes.empty())
    check_slices(circuit, netlist, arch.slice->placer, stats);
  if (stats.params.lut6_2 && pairs_close_loop(circuit, netlist)) fail("its sites form a loop");
}

void check_deadlines(const Circuit& circuit, const LutNetwork& netlist, const MapStats& stats,
                     std::span<const LateSink> excused) {
  if (const auto fault = deadline_fault(circuit, netlist, stats, excused)) fail(*fault);
}

Simulation verify_netlist(const Circuit& circuit, const LutNetwork& netlist) {
  const Comparison comparison = compare(circuit, Simulator(netlist), same_terminals(circuit.aig));
  refuse_difference(circuit, comparison.difference, wrong_netlist);
  return comparison.simulation;
}

void prove_netlist(const Circuit& circuit, const LutNetwork& netlist, const Trail& trail,
                   unsigned threads) {
  if (circuit.aig.num_inputs() <= max_exhaustive_sources) {
    verify_netlist(circuit, netlist);
    return;
  }
  if (prove_by_trail(circuit.aig, trail, netlist, threads)) return;
  const std::optional<Difference> difference = find_difference_by_proof(
      circuit, Simulator(netlist), same_terminals(circuit.aig), Miter(circuit.aig, netlist));
  refuse_difference(circuit, difference, wrong_netlist);
}

}  // namespace dualmap
