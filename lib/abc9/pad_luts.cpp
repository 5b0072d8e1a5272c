#include "abc9/pad_luts.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "network/xilinx_boxes.hpp"

namespace dualmap {
namespace {

/// By signal. Yosys gives an arrival time only to what a clock launches, but a flip-flop with an
/// asynchronous reset comes through a box. That will do unless a data pin could lead back to it.
std::vector<bool> find_registers(const Circuit& circuit, std::span<const XilinxBox> flip_flops,
                                 std::size_t signals) {
  std::vector<bool> is_register(signals);
  for (std::size_t source = 0; source < circuit.input_arrivals.size(); ++source)
    is_register[first_source_signal + source] = circuit.input_arrivals[source] > 0;
  const auto passes_data = [](const XilinxBox& box) {
    return box.sink("D", 0) && !box.outputs.empty();
  };
  if (std::ranges::any_of(flip_flops, passes_data)) return is_register;
  for (const XilinxBox& box : flip_flops) {
    for (const CellPin& pin : box.outputs) is_register[first_source_signal + pin.terminal] = true;
  }
  return is_register;
}

/// Enough to fill any LUT.
std::vector<Signal> choose_idle_inputs(const GivenGates& luts, std::vector<bool> is_register) {
  std::vector<Signal> idle;
  for (const Signal input : luts.inputs) {
    if (is_register[input] && idle.size() < truth_variables) idle.push_back(input);
    is_register[input] = false;
  }
  return idle;
}

}  // namespace

void pad_data_luts(const Circuit& circuit, GivenGates& luts) {
  const Signal first_lut = first_source_signal + circuit.aig.num_inputs();
  std::vector<std::uint32_t> readers(first_lut + luts.sizes.size());
  for (const Signal input : luts.inputs) ++readers[input];
  for (const Signal sink : luts.sinks) ++readers[sink];
  std::vector<bool> is_data(readers.size());
  std::vector<XilinxBox> flip_flops = list_xilinx_boxes(circuit);
  std::erase_if(flip_flops, [](const XilinxBox& box) { return box.kind != CellKind::flip_flop; });
  for (const XilinxBox& box : flip_flops) {
    if (const std::optional<std::uint32_t> sink = box.sink("D", 0))
      is_data[luts.sinks[*sink]] = readers[luts.sinks[*sink]] == 1;
  }

  const std::vector<Signal> registers =
      choose_idle_inputs(luts, find_registers(circuit, flip_flops, readers.size()));
  const std::vector<Signal> given = std::exchange(luts.inputs, {});
  std::span<const Signal> rest = given;
  Signal lut = first_lut;
  for (std::uint8_t& size : luts.sizes) {
    const std::span<const Signal> own = rest.first(size);
    rest = rest.subspan(size);
    luts.inputs.insert(luts.inputs.end(), own.begin(), own.end());
    if (!is_data[lut++]) continue;
    for (const Signal idle : registers) {
      if (size >= truth_variables || std::ranges::count(own, idle) > 0) continue;
      luts.inputs.push_back(idle);
      luts.widest = std::max<unsigned>(luts.widest, ++size);
    }
  }
}

}  // namespace dualmap
