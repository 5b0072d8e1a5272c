#include "abc9/device.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <utility>

#include "dualmap/error.hpp"
#include "network/by_lut_size.hpp"

namespace dualmap {
namespace {

constexpr std::string_view setup_time_model = "$__ABC9_DELAY";

/// A LUT that costs twice as much as the next smaller is two of those and a multiplexer.
unsigned site_lut_size(const LutLibrary& luts) {
  constexpr std::size_t smallest_site = 4;
  std::size_t size = luts.size();
  while (size > smallest_site && luts[size - 2].cost > 0 &&
         luts[size - 1].cost >= 2 * luts[size - 2].cost)
    --size;
  return static_cast<unsigned>(std::min<std::size_t>(size, max_lut_size));
}

/// Whole numbers keep the mapper's ticks exact.
double whole_delay(double delay) { return std::max(std::round(delay), 1.0); }

void scale_delays(Architecture& arch, double factor) {
  const auto scaled = [&](DelayTable table) {
    for (double& delay : table) delay = whole_delay(delay * factor);
    return table;
  };
  for (unsigned output = 0; output < arch.paired_delay.size(); ++output) {
    const DelayTable paired = scaled(paired_delays(arch, output));
    store_delays(paired, arch.paired_delay[output].emplace(), arch.wide_paired_delay[output]);
  }
  store_delays(scaled(single_delays(arch)), arch.delay, arch.wide_delay);
  for (double& delay : arch.pin_delay) delay = std::round(delay * factor);
  arch.spare_delay = std::ceil(arch.spare_delay * factor);
}

/// The others have wires of their own, or are not pins at all.
bool is_reached_by_fabric(std::string_view model, std::string_view pin) {
  const std::string_view port = pin.substr(0, pin.find('['));
  if (model == setup_time_model || port.starts_with("$abc9byp$")) return false;
  if (model.starts_with("MUXF")) return port == "S";
  return port != "CI" && port != "CIN" && !(model.starts_with("CARRY") && port == "S");
}

/// Two MUXF7 and a MUXF8 in one box have the seats of the former.
void show_seats(BoxModel& model) {
  if (model.name != "$__XILINX_MUXF78" || model.inputs.size() != 6) return;
  model.name = "MUXF7";
  model.inputs = {"I0[0]", "I1[0]", "I0[1]", "I1[1]", "S[0]", "S[1]"};
}

/// Most flip-flops are no boxes, so their data pins are outputs like any other, and most outputs
/// are such pins. A wrong guess costs at most a pair, since pairs are marked later.
void assume_flip_flops(Circuit& circuit) {
  const auto model = static_cast<std::uint32_t>(circuit.box_models.size());
  circuit.box_models.push_back({"FDRE", {"D"}, {}});
  for (std::uint32_t output = 0; output < circuit.output_names.size(); ++output)
    circuit.boxes.push_back({model, {{false, 0, output}}, {}});
}

}  // namespace

Architecture choose_architecture(const LutLibrary& luts, const BoxLibrary& boxes) {
  const auto has_box = [&](std::string_view stem) {
    return std::ranges::any_of(boxes,
                               [&](const auto& box) { return box.second.name.starts_with(stem); });
  };
  const unsigned size = site_lut_size(luts);
  if (has_box("MISTRAL_") && luts.size() >= truth_variables) return load_architecture("intel-alm");
  if ((has_box("CARRY4") || has_box("CARRY8") || has_box("MUXF7")) && size == truth_variables)
    return load_architecture("artix7");
  Architecture arch;
  arch.name = fmt::format("single LUT{}", size);
  arch.k_single = arch.k_out = arch.k_union = arch.s_max = size;
  arch.dual_cost = 2 * arch.single_cost;
  return arch;
}

Abc9Device fit_to_library(Architecture arch, const LutLibrary& luts, double wire_delay) {
  const unsigned size = arch.k_single;
  if (size > luts.size()) {
    throw Error(fmt::format("architecture '{}' has LUTs of {} inputs, but Yosys allows only {}",
                            arch.name, size, luts.size()));
  }
  scale_delays(arch, whole_delay(wire_delay + luts[size - 1].delay) / single_delay(arch, size));
  // Arrival times and the boxes' own delays take the place of the slice's.
  if (arch.slice) arch.slice->delays = SliceDelays{};

  Abc9Device device{std::move(arch), {}, {}, std::round(wire_delay)};
  if (size != site_lut_size(luts) || luts[size - 1].cost == 0) return device;
  for (std::size_t wide = size; wide < std::min<std::size_t>(luts.size(), max_lut_size); ++wide) {
    device.wide_sites.push_back(luts[wide].cost / luts[size - 1].cost);
    device.wide_delays.push_back(whole_delay(wire_delay + luts[wide].delay));
  }
  return device;
}

void complete_boxes(Circuit& circuit, const Abc9Device& device) {
  for (BoxModel& model : circuit.box_models) {
    show_seats(model);
    if (!model.arcs) continue;
    for (ModelArc& arc : *model.arcs) {
      if (is_reached_by_fabric(model.name, model.inputs[arc.input])) arc.delay += device.wire_delay;
    }
  }
  if (device.arch.slice) assume_flip_flops(circuit);
}

void forget_times(Circuit& circuit, Abc9Device& device) {
  circuit.input_arrivals.clear();
  circuit.output_required.clear();
  for (BoxModel& model : circuit.box_models) model.arcs.reset();
  Architecture& arch = device.arch;
  arch.delay.fill(1);
  arch.paired_delay = {};
  arch.wide_delay = {};
  arch.wide_paired_delay = {};
  arch.pin_delay = {};
  arch.spare_delay = 0;
  if (arch.slice) arch.slice->delays.reset();
  device.wide_sites.clear();
}

}  // namespace dualmap
