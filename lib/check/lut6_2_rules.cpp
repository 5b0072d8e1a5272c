#include "check/lut6_2_rules.hpp"

#include <algorithm>
#include <utility>

#include "base/depth_first.hpp"

namespace dualmap {
namespace {

/// The nodes are the signals, and then the boxes.
using Wire = std::pair<std::uint32_t, std::uint32_t>;

/// By Kosaraju's strongly connected components. No wire may lead from a node to itself.
std::vector<bool> find_nodes_on_loops(std::size_t nodes, const std::vector<Wire>& wires) {
  const AdjacencyList readers(nodes, [&](auto add) {
    for (const auto& [driver, reader] : wires) add(driver, reader);
  });
  const AdjacencyList drivers(nodes, [&](auto add) {
    for (const auto& [driver, reader] : wires) add(reader, driver);
  });
  std::vector<std::uint32_t> order;
  DepthFirstWalk forwards(nodes);
  for (std::uint32_t root = 0; root < nodes; ++root)
    forwards.visit(root, readers, [&](std::uint32_t node) { order.push_back(node); });
  std::ranges::reverse(order);

  std::vector<bool> is_on_loop(nodes);
  DepthFirstWalk backwards(nodes);
  for (const std::uint32_t root : order) {
    backwards.visit(root, drivers, [&](std::uint32_t node) {
      if (node != root) is_on_loop[node] = is_on_loop[root] = true;
    });
  }
  return is_on_loop;
}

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
    const std::vector<bool> looped = find_nodes_on_loops(nodes, wires);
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
  const std::vector<bool> looped = find_nodes_on_loops(nodes, wires);
  return std::find(looped.begin(), looped.end(), true) != looped.end();
}

}  // namespace dualmap
