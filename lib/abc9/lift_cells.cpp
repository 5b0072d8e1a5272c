#include "abc9/lift_cells.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include "base/inputs_first.hpp"
#include "dualmap/error.hpp"
#include "network/xilinx_boxes.hpp"
#include "target/sink_uses.hpp"

namespace dualmap {
namespace {

struct LutCell {
  std::uint32_t box = 0;
  std::vector<Signal> inputs;  ///< Sources, each once.
};

class CellLifter {
 public:
  CellLifter(const Circuit& netlist, const Architecture& arch)
      : netlist_(netlist),
        uses_(find_sink_uses(netlist, arch)),
        cells_(first_source_signal + netlist.aig.num_inputs()) {}

  LiftedCells lift() && {
    result_.network.num_sources = netlist_.aig.num_inputs();
    for (const Literal sink : netlist_.aig.outputs()) {
      const Node node = node_of(sink);
      if (netlist_.aig.is_and(node) || (node != 0 && is_inverted(sink)))
        throw Error("a finished netlist has only cells and wires, but this one has gates");
      result_.network.sinks.push_back(node == 0 ? sink : first_source_signal + node - 1);
    }
    for (std::uint32_t box = 0; box < netlist_.boxes.size(); ++box) find_cell(box);
    leave_repeated_inverters();
    const InputsFirstWalk walk = walk_inputs_first(AdjacencyList(cells_.size(), [&](auto add) {
      for (Signal output = 0; output < cells_.size(); ++output) {
        if (!cells_[output]) continue;
        for (const Signal input : cells_[output]->inputs) add(output, input);
      }
    }));
    for (const Signal head : walk.loop_heads) {
      result_.left_luts += std::size_t{std::exchange(cells_[head], std::nullopt).has_value()};
    }
    build(walk.order);
    return std::move(result_);
  }

 private:
  [[nodiscard]] const std::string& model_name(std::uint32_t box) const {
    return netlist_.box_models[netlist_.boxes[box].model].name;
  }

  void find_cell(std::uint32_t box) {
    const XilinxBox cell(netlist_, netlist_.boxes[box]);
    if (cell.kind != CellKind::lut || cell.outputs.empty()) return;
    std::vector<Signal> inputs;
    for (const CellPin& pin : cell.inputs) {
      const Signal input = result_.network.sinks[pin.terminal];
      if (input >= first_source_signal && std::ranges::count(inputs, input) == 0)
        inputs.push_back(input);
    }
    if (model_name(box) == "LUT6_2" || inputs.empty() || inputs.size() > truth_variables) {
      ++result_.left_luts;
    } else {
      cells_[first_source_signal + cell.outputs[0].terminal] = LutCell{box, std::move(inputs)};
    }
  }

  /// By signal. A private seat takes in both drivers of its bit, but only those without other load.
  [[nodiscard]] std::vector<bool> find_seated_nets() const {
    const std::vector<std::uint32_t> readers = result_.network.count_readers();
    std::vector<bool> is_on_seat(cells_.size());
    for (std::uint32_t seat = 0; seat < uses_.size(); ++seat) {
      const SinkUse& use = uses_[seat];
      for (const std::uint32_t sink : {seat, use.is_private ? use.data_sink : no_sink}) {
        if (!is_seated(use.role) || sink == no_sink) continue;
        const Signal net = result_.network.sinks[sink];
        if (!use.is_private || readers[net] == 1) is_on_seat[net] = true;
      }
    }
    return is_on_seat;
  }

  /// Yosys gives each pin its own INV. A placer makes one of them, unless they are in seats.
  void leave_repeated_inverters() {
    const std::vector<bool> is_on_seat = find_seated_nets();
    std::map<Signal, std::vector<Signal>> inverters;
    for (Signal output = 0; output < cells_.size(); ++output) {
      const std::optional<LutCell>& cell = cells_[output];
      if (cell && model_name(cell->box) == "INV" && !is_on_seat[output])
        inverters[cell->inputs[0]].push_back(output);
    }
    for (const auto& [input, outputs] : inverters) {
      if (outputs.size() == 1) continue;
      ++result_.left_luts;
      for (const Signal output : outputs) cells_[output].reset();
    }
  }

  void build(const std::vector<Signal>& order) {
    LutNetwork& network = result_.network;
    std::vector<Signal> images(cells_.size());
    std::iota(images.begin(), images.end(), Signal{0});
    std::vector<bool> is_lifted(netlist_.boxes.size());
    for (const Signal output : order) {
      std::optional<LutCell>& cell = cells_[output];
      if (!cell) continue;
      for (Signal& input : cell->inputs) input = images[input];
      images[output] = network.num_signals();
      network.luts.push_back(stand_in_lut(std::move(cell->inputs)));
      network.luts.back().name = cell->box;
      is_lifted[cell->box] = true;
    }
    for (Signal& sink : network.sinks) sink = images[sink];

    result_.around = netlist_;
    result_.around.boxes.clear();
    for (std::size_t box = 0; box < netlist_.boxes.size(); ++box) {
      if (!is_lifted[box]) result_.around.boxes.push_back(netlist_.boxes[box]);
      for (const BoxPin& pin : netlist_.boxes[box].pins) {
        if (is_lifted[box] && !pin.is_output) network.sinks[pin.terminal] = 0;
      }
    }
  }

  const Circuit& netlist_;
  std::vector<SinkUse> uses_;
  std::vector<std::optional<LutCell>> cells_;  // By the source that it drives.
  LiftedCells result_;
};

}  // namespace

Lut stand_in_lut(std::vector<Signal> inputs) {
  std::ranges::sort(inputs);
  Lut lut;
  std::ranges::copy(inputs, lut.inputs.ids.begin());
  for (std::size_t pin = 0; pin < inputs.size(); ++pin) lut.truth |= ~pin_truth[pin];
  return lut;
}

LiftedCells lift_cells(const Circuit& netlist, const Architecture& arch) {
  return CellLifter(netlist, arch).lift();
}

}  // namespace dualmap
