#include "io/netlist/device_cells.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "network/lut6_2.hpp"

namespace dualmap {
namespace {

constexpr std::array<std::string_view, truth_variables> input_pins = {"I0", "I1", "I2",
                                                                      "I3", "I4", "I5"};

/// Letters, digits and underscores only, which need no quoting in any format.
std::string lutnm_stem(std::string_view design_name) {
  const auto is_special = [](char c) {
    return (c < '0' || c > '9') && (c < 'A' || c > 'Z') && (c < 'a' || c > 'z');
  };
  std::string stem(design_name);
  std::ranges::replace_if(stem, is_special, '_');
  return stem + "_site";
}

LutCell single_cell(const LutNetwork& netlist, Signal signal, std::string lutnm) {
  const LutFunction lut = netlist.lut(signal).by_pins();
  LutCell cell;
  cell.type = "LUT" + std::to_string(lut.inputs.size());
  for (const Signal input : lut.inputs) cell.pins.push_back({input_pins[cell.pins.size()], input});
  cell.pins.push_back({"O", signal});
  cell.init_width = 1U << lut.inputs.size();
  cell.init = lut.truth.words[0] & truth_one >> (64 - cell.init_width);
  cell.lutnm = std::move(lutnm);
  return cell;
}

LutCell dual_cell(const LutNetwork& netlist, Signal o6, Signal o5) {
  const auto fit = fit_lut6_2(netlist.lut(o6), netlist.lut(o5));
  if (!fit) throw std::logic_error("a pair of LUTs does not fit a LUT6_2 cell");
  LutCell cell;
  cell.type = "LUT6_2";
  for (const Signal input : fit->pins) cell.pins.push_back({input_pins[cell.pins.size()], input});
  cell.pins.push_back({"O5", o5});
  cell.pins.push_back({"O6", o6});
  cell.init_width = 64;
  cell.init = fit->init;
  return cell;
}

}  // namespace

void for_each_lut_cell(const LutNetwork& netlist, std::string_view design_name, PairStyle style,
                       const std::function<void(const LutCell&)>& visit) {
  const std::string stem = lutnm_stem(design_name);
  std::size_t num_pairs = 0;
  for_each_site(netlist, netlist.first_lut_signal(), netlist.num_signals(),
                [&](Signal first, Signal second) {
                  if (second == 0) return visit(single_cell(netlist, first, {}));
                  if (style == PairStyle::lut6_2) return visit(dual_cell(netlist, first, second));
                  const std::string lutnm = stem + std::to_string(num_pairs++);
                  visit(single_cell(netlist, first, lutnm));
                  visit(single_cell(netlist, second, lutnm));
                });
}

}  // namespace dualmap
