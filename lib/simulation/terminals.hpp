// Where the sources and their netlist meet: ports, kept nets, and the pins of the user's instances.
//
// Such an instance is not simulated. Its type, parameters and inputs are compared, and its outputs
// get the same random values in both designs.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "io/rtlil/rtlil.hpp"
#include "simulation/flatten.hpp"

namespace dualmap::sim {

struct Side {
  const rtlil::Module& top;
  FlatDesign flat;
};

struct Terminal {
  /// For messages. Without a bit, the whole bus.
  [[nodiscard]] std::string describe(std::optional<std::size_t> bit = {}) const;

  std::string kind;
  std::string instance;  ///< Empty for a wire of the top module.
  std::string name;
  const rtlil::Wire* shape = nullptr;
  rtlil::Direction flow = rtlil::Direction::none;  ///< As for a port of the simulated logic.
  std::array<Word, 2>
      nets;  ///< In the sources, and in the netlist unless it has swept the instance.
};

/// What the netlist has lost or changed, if anything.
[[nodiscard]] std::optional<std::string> find_structural_fault(const rtlil::Design& design,
                                                               const Side& sources,
                                                               const Side& netlist);

/// Needs sides without such a fault.
[[nodiscard]] std::vector<Terminal> list_terminals(const rtlil::Design& design, const Side& sources,
                                                   const Side& netlist);

}  // namespace dualmap::sim
