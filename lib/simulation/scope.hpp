// One instance of a module while it is added to a schematic, and the steps that add its parts.
#pragma once

#include <string_view>
#include <vector>

#include "io/rtlil/rtlil.hpp"
#include "simulation/schematic.hpp"
#include "simulation/words.hpp"

namespace dualmap::sim {

struct Scope {
  [[nodiscard]] Word word(const rtlil::Bits& bits) const {
    Word result;
    result.reserve(bits.size());
    for (const rtlil::Bit bit : bits) result.push_back(nets[bit]);
    return result;
  }

  Schematic& schematic;
  const rtlil::Module& module;
  Word nets;                              ///< By bit.
  rtlil::ByName<std::uint32_t> memories;  ///< Their numbers in the schematic.
};

/// A cell's pins and parameters, as nets.
struct CellView {
  /// As the design has it, z and all.
  [[nodiscard]] Word raw(std::string_view pin) const { return scope.word(cell.pin(pin)); }
  /// As a gate reads it.
  [[nodiscard]] Word in(std::string_view pin) const {
    Word word = raw(pin);
    for (Net& net : word) net = scope.schematic.sense(net);
    return word;
  }
  /// What is not connected is 0.
  [[nodiscard]] Word in(std::string_view pin, std::size_t width) const {
    return resized(in(pin), width);
  }
  [[nodiscard]] Net bit(std::string_view pin) const { return in(pin, 1)[0]; }
  [[nodiscard]] Word parameter(std::string_view name, std::size_t width) const {
    return resized(scope.word(cell.parameter(name).bits), width);
  }
  void out(std::string_view pin, const Word& value) const {
    scope.schematic.drive(raw(pin), value);
  }

  Scope& scope;
  const rtlil::Cell& cell;
};

// Those that return a flag say whether they know the cell.
bool add_operator(const CellView& view);
bool add_register(const CellView& view);
/// For all cells that are ports or contents of the module's memories.
void add_memory_cells(Scope& scope, std::vector<const rtlil::Cell*> cells);
void add_process(Scope& scope, const rtlil::Process& process);

bool add_slice_cell(const CellView& view);
bool add_lut_ram(const CellView& view);
bool add_block_ram(const CellView& view);
bool add_dsp(const CellView& view);

/// The pin of a Xilinx cell, inverted where the cell has IS_<pin>_INVERTED.
[[nodiscard]] Word invertible_pin(const CellView& view, std::string_view pin,
                                  std::size_t width = 1);

}  // namespace dualmap::sim
