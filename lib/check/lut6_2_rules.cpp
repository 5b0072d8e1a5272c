#include "check/lut6_2_rules.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {
namespace {

/// The nodes are the signals, and then the boxes.
using Wire = std::pair<std::uint32_t, std::uint32_t>;

/// Tarjan's strongly connected components. No wire may lead from a node to itself.
class LoopFinder {
 public:
  LoopFinder(std::size_t nodes, const std::vector<Wire>& wires)
      : wires_(wires),
        head_(nodes, none),
        next_(wires.size()),
        entry_(nodes, none),
        low_(nodes),
        on_loop_(nodes) {
    for (std::uint32_t wire = 0; wire < wires.size(); ++wire) {
      next_[wire] = std::exchange(head_[wires[wire].first], wire);
    }
  }

  std::vector<bool> nodes_on_loops() && {
    for (std::uint32_t root = 0; root < head_.size(); ++root) {
      if (entry_[root] == none) enter(root);
      while (!path_.empty()) advance(path_.back());
    }
    return std::move(on_loop_);
  }

 private:
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  void enter(std::uint32_t node) {
    entry_[node] = low_[node] = static_cast<std::uint32_t>(open_.size());
    open_.push_back(node);
    path_.push_back(node);
  }

  void advance(std::uint32_t node) {
    const std::uint32_t wire = head_[node];
    if (wire == none) {
      leave(node);
    } else if (const std::uint32_t reader = wires_[wire].second; entry_[reader] == none) {
      enter(reader);
    } else {
      low_[node] = std::min(low_[node], low_[reader]);
      head_[node] = next_[wire];
    }
  }

  void leave(std::uint32_t node) {
    path_.pop_back();
    if (low_[node] != entry_[node]) return;
    const bool is_loop = open_.back() != node;
    for (; open_.size() > entry_[node]; open_.pop_back()) {
      on_loop_[open_.back()] = is_loop;
      low_[open_.back()] = none;
    }
  }

  const std::vector<Wire>& wires_;
  std::vector<std::uint32_t> head_;
  std::vector<std::uint32_t> next_;
  std::vector<std::uint32_t> entry_;
  std::vector<std::uint32_t> low_;
  std::vector<bool> on_loop_;
  std::vector<std::uint32_t> open_;
  std::vector<std::uint32_t> path_;
};

std::vector<Wire> list_wires(const Circuit& circuit, const LutNetwork& netlist) {
  std::vector<Wire> wires;
  std::uint32_t node = netlist.first_lut_signal();
  for (const Lut& lut : netlist.luts) {
    for (const Signal input : lut.inputs) wires.emplace_back(input, node);
    ++node;
  }
  for (const Box& box : circuit.boxes) {
    for (const BoxPin& pin : box.pins) {
      wires.push_back(pin.is_output ? Wire{node, first_source_signal + pin.terminal}
                                    : Wire{netlist.sinks[pin.terminal], node});
    }
    ++node;
  }
  return wires;
}

bool equals_while_low(const Lut& o6, const Lut& o5, unsigned select) {
  for (unsigned row = 0; row < 64; ++row) {
    if ((row >> select & 1U) != 0) continue;
    unsigned address = 0;
    unsigned pins = 0;
    for (unsigned pin = 0; pin < truth_variables; ++pin) {
      if (pin == select || o6.inputs.ids[pin] != o5.inputs.ids[pins]) continue;
      address |= (row >> pin & 1U) << pins++;
    }
    if (pins != o5.inputs.size() ||
        ((o6.truth.words[0] >> row ^ o5.truth.words[0] >> address) & 1U) != 0) {
      return false;
    }
  }
  return true;
}

}  // namespace

bool is_cofactor_pair(const Lut& o6, const Lut& o5) {
  if (o6.inputs.size() != truth_variables) return false;
  for (unsigned select = 0; select < truth_variables; ++select) {
    if (equals_while_low(o6, o5, select)) return true;
  }
  return false;
}

bool pairs_close_loop(const Circuit& circuit, const LutNetwork& netlist) {
  const std::size_t nodes = netlist.num_signals() + circuit.boxes.size();
  std::vector<Wire> wires = list_wires(circuit, netlist);
  if (!circuit.boxes.empty()) {
    const std::vector<bool> looped = LoopFinder(nodes, wires).nodes_on_loops();
    std::erase_if(wires, [&](const Wire& wire) {
      return wire.second >= netlist.num_signals() && looped[wire.second];
    });
  }
  // In a cell, each output seems to depend on the other's inputs too.
  Signal output = netlist.first_lut_signal();
  for (const Lut& lut : netlist.luts) {
    if (lut.partner != no_partner) {
      for (const Signal input : netlist.luts[lut.partner].inputs) {
        if (input == output) return true;
        wires.emplace_back(input, output);
      }
    }
    ++output;
  }
  const std::vector<bool> looped = LoopFinder(nodes, wires).nodes_on_loops();
  return std::find(looped.begin(), looped.end(), true) != looped.end();
}

}  // namespace dualmap
