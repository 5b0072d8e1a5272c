#include "datapath/choices/buses.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "base/bits.hpp"
#include "base/reversed.hpp"
#include "datapath/choices/steering.hpp"

namespace dualmap {
namespace {

constexpr std::size_t narrowest_bus = 6;
constexpr std::size_t most_lines = 24;

/// A net of data may have many readers too, but they seldom have a second net in common.
std::vector<Node> find_bus_controls(const WordNetwork& /*network*/, const Survey& /*survey*/,
                                    const Trees& trees) {
  std::map<std::pair<Node, Node>, std::size_t> meetings;
  std::set<Node> controls;
  for (const Node root : trees.roots()) {
    std::set<Node> popular;
    for (const Node leaf : trees.leaves(root)) {
      if (trees.reading(leaf).size() >= narrowest_bus) popular.insert(leaf);
    }
    if (popular.size() > most_lines || popular.size() == trees.leaves(root).size()) continue;
    for (auto first = popular.begin(); first != popular.end(); ++first) {
      for (auto second = popular.begin(); second != first; ++second) {
        if (++meetings[{*first, *second}] == narrowest_bus) controls.insert({*first, *second});
      }
    }
  }
  return {controls.begin(), controls.end()};
}

/// Two for each LUT of four cases, and one for each case that is left over.
std::size_t count_coded_lines(std::size_t cases) { return 2 * ((cases - 1) / 3) + (cases - 1) % 3; }

struct Pins {
  std::set<Node> lines;
  std::set<Node> data;
};

struct MultiplexerBit {
  Node gate = 0;
  MuxCases cases;
  std::size_t saved_pins = 0;
};

class BusFinder {
 public:
  explicit BusFinder(const WordNetwork& network) : steering_(network, find_bus_controls) {}

  RecodedBuses run() && {
    for (const Node root : steering_.trees.roots()) add_tree(root);
    std::vector<RecodedBus> recoded;
    for (const auto& [key, bits] : buses_) {
      if (bits.size() < narrowest_bus) continue;
      std::size_t saved_pins = 0;
      for (const MultiplexerBit& bit : bits) {
        steering_.replace(literal_of(bit.gate), steering_.multiplexers.choose(bit.cases));
        saved_pins += bit.saved_pins;
      }
      Replacements bus = std::exchange(steering_.replacements, {});
      if (steering_.multiplexers.has_failed()) break;
      if (!bus.empty()) recoded.push_back({std::move(bus), saved_pins});
    }
    std::ranges::stable_sort(recoded, std::greater{}, &RecodedBus::saved_pins);
    return {std::move(steering_.network), std::move(recoded)};
  }

 private:
  [[nodiscard]] bool is_line(Node node) const {
    return steering_.controls.function_of(literal_of(node)) != no_bdd;
  }

  /// For each gate of a tree, the nets that the tree reads below it.
  [[nodiscard]] std::map<Node, Pins> list_pins(const std::map<Node, MuxCases>& tables) const {
    const Aig& aig = steering_.network.aig;
    std::map<Node, Pins> pins;
    for (const auto& [gate, cases] : tables) {
      Pins& own = pins[gate];
      for (const Node input : {node_of(aig.fanin0(gate)), node_of(aig.fanin1(gate))}) {
        if (is_line(input) || !pins.contains(input)) {
          (is_line(input) ? own.lines : own.data).insert(input);
        } else {
          own.lines.insert(pins[input].lines.begin(), pins[input].lines.end());
          own.data.insert(pins[input].data.begin(), pins[input].data.end());
        }
      }
    }
    return pins;
  }

  /// Takes the last gates that a code would give fewer lines.
  void add_tree(Node root) {
    const std::span<const Node> leaves = steering_.trees.leaves(root);
    if (is_line(root) ||
        std::ranges::count_if(leaves, [&](Node leaf) { return is_line(leaf); }) < 2)
      return;
    const std::map<Node, MuxCases> tables = steering_.multiplexers.read_tree(root);
    const std::map<Node, Pins> pins = list_pins(tables);
    std::set<Node> covered;
    for (const auto& [gate, cases] : Reversed(tables)) {
      if (covered.contains(steering_.trees.parent(gate)) || add_bit(gate, cases, pins.at(gate)))
        covered.insert(gate);
    }
  }

  bool add_bit(Node gate, const MuxCases& cases, const Pins& pins) {
    const auto nets = static_cast<std::size_t>(
        std::ranges::count_if(cases, [](const MuxCase& one) { return node_of(one.value) != 0; }));
    const std::size_t lines = count_coded_lines(cases.size());
    if (nets < 2 || nets > pins.data.size() || lines >= pins.lines.size()) return false;
    std::vector<Bdd> conditions;
    for (const MuxCase& one : cases) conditions.push_back(one.when);
    buses_[{nets, steering_.controls.diagrams().support(conditions)}].push_back(
        {gate, cases, pins.lines.size() - lines});
    return true;
  }

  Steering steering_;
  /// By the number of nets that are chosen from, and the variables that choose.
  std::map<std::pair<std::size_t, std::set<std::uint32_t>>, std::vector<MultiplexerBit>> buses_;
};

}  // namespace

std::size_t forecast_bus_saving(const Aig& aig) {
  struct Tree {
    std::uint64_t lines = 0;  // A bit for each, by a hash.
    std::size_t nets = 0;
  };
  const std::vector<std::uint32_t> fanouts = aig.count_fanouts();
  std::vector<Tree> trees(aig.num_nodes());
  std::map<std::uint64_t, std::vector<std::size_t>> savings_by_lines;
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node) {
    Tree& tree = trees[node];
    for (const Node input : {node_of(aig.fanin0(node)), node_of(aig.fanin1(node))}) {
      const bool is_inner = aig.is_and(input) && fanouts[input] == 1;
      const bool is_line = fanouts[input] >= narrowest_bus;
      tree.lines |=
          is_inner ? trees[input].lines : std::uint64_t{is_line} << (input * 0x9E3779B1U >> 26U);
      tree.nets += is_inner ? trees[input].nets : std::size_t{!is_line};
    }
    if (fanouts[node] > 0 && tree.nets > 1 && count_bits(tree.lines) > count_coded_lines(tree.nets))
      savings_by_lines[tree.lines].push_back(count_bits(tree.lines) - count_coded_lines(tree.nets));
  }
  std::size_t most = 0;
  for (const auto& [lines, savings] : savings_by_lines) {
    if (savings.size() >= narrowest_bus)
      most = std::max(most, std::reduce(savings.begin(), savings.end()));
  }
  return most;
}

RecodedBuses recode_buses(const WordNetwork& network) { return BusFinder(network).run(); }

}  // namespace dualmap
