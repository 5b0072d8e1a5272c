#include "network/xilinx_boxes.hpp"

#include <algorithm>
#include <charconv>
#include <initializer_list>

namespace dualmap {
namespace {

CellKind kind_of_model(std::string_view name) {
  const auto is_one_of = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
  };
  const auto starts_with_one_of = [&](std::initializer_list<std::string_view> stems) {
    return std::ranges::any_of(stems, [&](auto stem) { return name.starts_with(stem); });
  };
  if (is_one_of({"CARRY4", "CARRY8"})) return CellKind::carry;
  if (name == "MUXF7") return CellKind::first_wide_mux;
  if (is_one_of({"MUXF8", "MUXF9"})) return CellKind::later_wide_mux;
  if (starts_with_one_of({"FDRE", "FDSE", "FDCE", "FDPE"})) return CellKind::flip_flop;
  if (is_one_of({"LUT1", "LUT2", "LUT3", "LUT4", "LUT5", "LUT6", "LUT6_2", "INV"}))
    return CellKind::lut;
  if (starts_with_one_of({"RAMB18", "RAMB36"})) return CellKind::block_ram;
  if (starts_with_one_of(
          {"RAM16X", "RAM32X", "RAM32M", "RAM64X", "RAM64M", "RAM128X", "RAM256X", "RAM512X"}))
    return CellKind::lut_ram;
  if (starts_with_one_of({"SRL16", "SRLC16", "SRLC32"})) return CellKind::shift_register;
  return CellKind::other;
}

CellPin split_pin(std::string_view name, std::uint32_t terminal) {
  CellPin pin{name.substr(0, name.find('[')), 0, terminal};
  if (pin.port.size() < name.size())
    std::from_chars(name.data() + pin.port.size() + 1, name.data() + name.size(), pin.bit);
  return pin;
}

}  // namespace

XilinxBox::XilinxBox(const Circuit& circuit, const Box& box) {
  const BoxModel& model = circuit.box_models[box.model];
  kind = kind_of_model(model.name);
  if (kind == CellKind::other) return;
  for (const BoxPin& pin : box.pins) {
    (pin.is_output ? outputs : inputs)
        .push_back(
            split_pin((pin.is_output ? model.outputs : model.inputs)[pin.port], pin.terminal));
  }
}

std::optional<std::uint32_t> XilinxBox::sink(std::string_view port, unsigned bit) const {
  for (const CellPin& pin : inputs) {
    if (pin.port == port && pin.bit == bit) return pin.terminal;
  }
  return std::nullopt;
}

std::vector<XilinxBox> list_xilinx_boxes(const Circuit& circuit) {
  std::vector<XilinxBox> boxes;
  for (const Box& box : circuit.boxes) {
    if (boxes.emplace_back(circuit, box).kind == CellKind::other) boxes.pop_back();
  }
  return boxes;
}

}  // namespace dualmap
