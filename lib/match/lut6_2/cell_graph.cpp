#include "match/lut6_2/cell_graph.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <string_view>
#include <utility>

namespace dualmap {
namespace {

constexpr Cell no_cell = ~Cell{0};

struct Arc {
  Cell from = 0;
  Cell to = 0;
};

enum class BoxKind : std::uint8_t { flip_flop, unknown, combinational };

BoxKind kind_of(std::string_view model) {
  constexpr std::array<std::string_view, 6> flip_flops = {"FDRE", "FDSE", "FDCE",
                                                          "FDPE", "LDCE", "LDPE"};
  constexpr std::array<std::string_view, 6> logic = {"CARRY", "MUXF", "MUXCY",
                                                     "XORCY", "LUT",  "INV"};
  const auto starts_model = [&](std::string_view prefix) { return model.starts_with(prefix); };
  if (std::ranges::any_of(flip_flops, starts_model)) return BoxKind::flip_flop;
  return std::ranges::any_of(logic, starts_model) ? BoxKind::combinational : BoxKind::unknown;
}

std::vector<Arc> list_arcs(const Circuit& circuit, const LutNetwork& netlist) {
  const auto first_box = static_cast<Cell>(netlist.luts.size());
  std::vector<Cell> driver(netlist.num_signals(), no_cell);
  std::iota(driver.begin() + netlist.first_lut_signal(), driver.end(), Cell{0});
  for (Cell box = 0; box < circuit.boxes.size(); ++box) {
    for (const BoxPin& pin : circuit.boxes[box].pins) {
      if (pin.is_output) driver[first_source_signal + pin.terminal] = first_box + box;
    }
  }
  std::vector<Arc> arcs;
  const auto read = [&](Signal signal, Cell reader) {
    if (driver[signal] != no_cell) arcs.push_back({driver[signal], reader});
  };
  for (Cell lut = 0; lut < first_box; ++lut) {
    for (const Signal input : netlist.luts[lut].inputs) read(input, lut);
  }
  for (Cell box = 0; box < circuit.boxes.size(); ++box) {
    for (const BoxPin& pin : circuit.boxes[box].pins) {
      if (!pin.is_output) read(netlist.sinks[pin.terminal], first_box + box);
    }
  }
  return arcs;
}

CellGraph link(std::uint32_t size, std::span<const Arc> arcs) {
  const auto list = [&](Cell Arc::*from, Cell Arc::*to) {
    return AdjacencyList(size, [&](auto add) {
      for (const Arc& arc : arcs) add(arc.*from, arc.*to);
    });
  };
  return {.readers = list(&Arc::from, &Arc::to), .drivers = list(&Arc::to, &Arc::from)};
}

std::vector<Cell> postorder(const AdjacencyList& readers) {
  std::vector<Cell> order;
  std::vector<bool> seen(readers.num_vertices());
  std::vector<std::pair<Cell, std::uint32_t>> path;
  const auto enter = [&](Cell cell) {
    if (!seen[cell]) path.emplace_back(cell, 0);
    seen[cell] = true;
  };
  for (Cell root = 0; root < readers.num_vertices(); ++root) {
    enter(root);
    while (!path.empty()) {
      auto& [cell, next] = path.back();
      if (next < readers[cell].size()) {
        enter(readers[cell][next++]);
      } else {
        order.push_back(cell);
        path.pop_back();
      }
    }
  }
  return order;
}

/// By Kosaraju's algorithm: a cell is on a loop if one of its drivers is in its component.
std::vector<bool> find_cells_on_loops(const CellGraph& graph) {
  const std::vector<Cell> order = postorder(graph.readers);
  std::vector<Cell> component(order.size(), no_cell);
  std::vector<bool> on_loop(order.size());
  std::vector<Cell> pending;
  for (std::size_t i = order.size(); i-- > 0;) {
    const Cell root = order[i];
    if (component[root] != no_cell) continue;
    component[root] = root;
    pending.push_back(root);
    while (!pending.empty()) {
      const Cell cell = pending.back();
      pending.pop_back();
      for (const Cell driver : graph.drivers[cell]) {
        if (component[driver] == no_cell) {
          component[driver] = root;
          pending.push_back(driver);
        }
        if (component[driver] == root) on_loop[cell] = true;
      }
    }
  }
  return on_loop;
}

}  // namespace

CellGraph build_cell_graph(const Circuit& circuit, const LutNetwork& netlist) {
  const std::size_t first_box = netlist.luts.size();
  const auto size = static_cast<std::uint32_t>(first_box + circuit.boxes.size());
  std::vector<Arc> arcs = list_arcs(circuit, netlist);
  if (circuit.boxes.empty()) return link(size, arcs);

  std::vector<BoxKind> kinds;
  kinds.reserve(circuit.box_models.size());
  for (const BoxModel& model : circuit.box_models) kinds.push_back(kind_of(model.name));
  for (const BoxKind kind : {BoxKind::flip_flop, BoxKind::unknown, BoxKind::combinational}) {
    const std::vector<bool> on_loop = find_cells_on_loops(link(size, arcs));
    std::erase_if(arcs, [&](const Arc& arc) {
      return arc.to >= first_box && on_loop[arc.to] &&
             kinds[circuit.boxes[arc.to - first_box].model] == kind;
    });
  }
  return link(size, arcs);
}

AdjacencyList list_signal_readers(const LutNetwork& netlist) {
  return {netlist.num_signals(), [&](auto add) {
            for (Cell lut = 0; lut < netlist.luts.size(); ++lut) {
              for (const Signal input : netlist.luts[lut].inputs) add(input, lut);
            }
          }};
}

}  // namespace dualmap
