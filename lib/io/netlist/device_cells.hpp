// The Xilinx cells that stand for a netlist's LUTs, the same in every device format.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "network/lut_network.hpp"

namespace dualmap {

enum class PairStyle : std::uint8_t {
  lutnm,   ///< Two LUTn cells with one LUTNM value.
  lut6_2,  ///< One LUT6_2 cell.
};

struct LutCell {
  struct Pin {
    std::string_view name;
    Signal signal = 0;  ///< An input may be a constant.
  };

  std::string type;
  std::vector<Pin> pins;  ///< The inputs, then the outputs.
  Truth init = 0;         ///< No bit beyond init_width is set.
  unsigned init_width = 0;
  std::string lutnm;  ///< Empty for a cell that has its site to itself.
};

/// Calls `visit(first, second)` with the LUTs on the two outputs of each site that is written. A
/// LUT that is alone is `first`, and `second` is 0. A site counts at its earlier LUT, which must be
/// from `begin` to before `end`.
template <typename Visit>
void for_each_site(const LutNetwork& netlist, Signal begin, Signal end, Visit visit) {
  const Signal first_lut = netlist.first_lut_signal();
  for (Signal own = begin; own < end; ++own) {
    const Lut& lut = netlist.lut(own);
    if (lut.partner == no_partner) {
      if (!lut.is_lone_buffer()) visit(own, Signal{0});
    } else if (const Signal other = first_lut + lut.partner; own < other) {
      lut.site_output == 0 ? visit(own, other) : visit(other, own);
    }
  }
}

/// Visits the cells in that order. LUTNM values begin with `design_name`, so that they stay unique
/// among modules that were mapped apart.
void for_each_lut_cell(const LutNetwork& netlist, std::string_view design_name, PairStyle style,
                       const std::function<void(const LutCell&)>& visit);

}  // namespace dualmap
