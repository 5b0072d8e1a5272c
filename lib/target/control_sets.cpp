#include "target/control_sets.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <optional>

#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

constexpr std::size_t sites_per_slice = 4;
constexpr std::size_t flip_flops_per_slice = 8;

/// The clock and its edge, the enable, and the reset with whether it waits for the clock.
using ControlPins = std::array<Literal, 5>;

ControlPins control_pins_of(const Circuit& circuit, const Box& box, const XilinxBox& cell) {
  const std::string& model = circuit.box_models[box.model].name;
  ControlPins pins = {no_literal, Literal{model.ends_with("_1")}, literal_true, literal_false, 0};
  for (const CellPin& pin : cell.inputs) {
    if (pin.port != "D")
      pins[pin.port == "C" ? 0 : pin.port == "CE" ? 2 : 3] = circuit.aig.outputs()[pin.terminal];
  }
  pins[4] =
      Literal{pins[3] != literal_false && (model.starts_with("FDCE") || model.starts_with("FDPE"))};
  return pins;
}

Lut* driver_of(LutNetwork& network, std::uint32_t sink) {
  const Signal driver = network.sinks[sink];
  return network.is_lut(driver) ? &network.luts[driver - network.first_lut_signal()] : nullptr;
}

ControlSet most_frequent(const std::vector<ControlSet>& sets) {
  const auto votes = [&](ControlSet set) {
    return set == no_control_set ? 0 : std::ranges::count(sets, set);
  };
  return sets.empty() ? no_control_set : std::ranges::max(sets, {}, votes);
}

}  // namespace

ControlSets::ControlSets(const Circuit& circuit)
    : by_sink_(circuit.aig.outputs().size()), cell_of_sink_(by_sink_.size()) {
  const std::vector<Literal>& nets = circuit.aig.outputs();
  std::map<ControlPins, ControlSet> numbers;
  std::map<Literal, ControlSet> by_net;
  const auto add_flip_flop = [&](std::uint32_t data, const ControlPins& pins) {
    // Any further sets count as the last, which only makes the bound on slices looser.
    const auto next = static_cast<ControlSet>(
        std::min<std::size_t>(sizes_.size(), std::numeric_limits<ControlSet>::max()));
    const ControlSet set = by_net[nets[data]] = by_sink_[data] =
        numbers.try_emplace(pins, next).first->second;
    sizes_.resize(std::max<std::size_t>(sizes_.size(), set + 1U));
    ++sizes_[set];
  };
  for (const Latch& latch : circuit.latches) {
    if (latch.type > LatchType::rising_edge) continue;
    add_flip_flop(latch.data_sink,
                  {latch.control_sink ? nets[*latch.control_sink] : no_literal,
                   Literal{latch.type == LatchType::falling_edge}, literal_true, literal_false, 0});
  }
  for (const Box& box : circuit.boxes) {
    const XilinxBox cell(circuit, box);
    const std::optional<std::uint32_t> data = cell.sink("D", 0);
    if (cell.kind == CellKind::flip_flop && data)
      add_flip_flop(*data, control_pins_of(circuit, box, cell));
  }
  for (const XilinxBox& box : list_xilinx_boxes(circuit)) {
    if (box.kind != CellKind::carry) continue;
    CarryCell& cell = cells_.emplace_back();
    for (const CellPin& pin : box.inputs) {
      if (pin.port != "S") continue;
      cell.selects.push_back(pin.terminal);
      cell_of_sink_[pin.terminal] = static_cast<std::uint32_t>(cells_.size() - 1);
    }
    std::vector<ControlSet> sets;
    for (const CellPin& pin : box.outputs) sets.push_back(by_net[Aig::input(pin.terminal)]);
    cell.set = most_frequent(sets);
  }
}

ControlSet ControlSets::of_carry_cell(std::uint32_t select_sink) const {
  return cells_[cell_of_sink_[select_sink]].set;
}

void ControlSets::mark(LutNetwork& network) const {
  if (!matter()) return;
  for (Lut& lut : network.luts) lut.control_set = no_control_set;
  const auto mark_driver = [&](std::uint32_t sink, ControlSet set) {
    Lut* lut = driver_of(network, sink);
    if (lut != nullptr && set != no_control_set) lut->control_set = set;
  };
  for (std::uint32_t sink = 0; sink < by_sink_.size(); ++sink) mark_driver(sink, by_sink_[sink]);
  for (const CarryCell& cell : cells_) {
    for (const std::uint32_t sink : cell.selects) {
      if (Lut* lut = driver_of(network, sink)) lut->control_set = cell.set;
    }
  }
}

bool ControlSets::close_carry_cells(LutNetwork& network) const {
  if (!matter()) return false;
  const auto commonest = static_cast<ControlSet>(std::ranges::max_element(sizes_) - sizes_.begin());
  bool has_misfit = false;
  for (const CarryCell& cell : cells_) {
    if (cell.set != no_control_set) continue;
    std::vector<Lut*> seated;
    std::vector<ControlSet> partners;
    for (const std::uint32_t sink : cell.selects) {
      Lut* lut = driver_of(network, sink);
      if (lut == nullptr || lut->role != LutRole::first_beside_registered) continue;
      seated.push_back(lut);
      if (lut->partner != no_partner) partners.push_back(network.luts[lut->partner].control_set);
    }
    const ControlSet set = partners.empty() ? commonest : most_frequent(partners);
    for (Lut* lut : seated) lut->control_set = set;
    has_misfit |= std::ranges::any_of(partners, [&](ControlSet other) { return other != set; });
  }
  return has_misfit;
}

std::size_t ControlSets::count_least_slices(std::size_t sites) const {
  std::size_t for_flip_flops = 0;
  for (const std::size_t size : sizes_)
    for_flip_flops += (size + flip_flops_per_slice - 1) / flip_flops_per_slice;
  return std::max({(sites + sites_per_slice - 1) / sites_per_slice, cells_.size(), for_flip_flops});
}

}  // namespace dualmap
