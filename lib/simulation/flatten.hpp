#pragma once

#include <set>
#include <string>

#include "io/rtlil/rtlil.hpp"
#include "simulation/schematic.hpp"

namespace dualmap::sim {

/// A design as one schematic. Names are those that Yosys gives when it flattens.
struct FlatDesign {
  struct NamedWire {
    const rtlil::Wire* wire = nullptr;
    Word nets;
  };
  struct Instance {
    const rtlil::Cell* cell = nullptr;
    rtlil::ByName<Word> pins;
  };

  Schematic schematic;
  rtlil::ByName<NamedWire> wires;
  rtlil::ByName<Instance> instances;  ///< Of boxes and Xilinx cells, with or without a model.
  std::set<std::string> types_without_model;
};

/// The instances of boxes are left out of the schematic. Throws Error for what it cannot simulate.
[[nodiscard]] FlatDesign flatten_sources(const rtlil::Design& design, const rtlil::Module& top);

/// The instances of the sources are left out, and all other cells have their models.
[[nodiscard]] FlatDesign flatten_netlist(const rtlil::Module& top, const FlatDesign& sources);

}  // namespace dualmap::sim
