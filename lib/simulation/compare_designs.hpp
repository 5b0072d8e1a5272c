// Simulates a netlist of Xilinx cells beside the design that it was made from, and compares them
// wherever the sources give a known value. It is evidence, not proof.
//
// State without an initial value starts alike on both sides. Synthesis may rightly make other use
// of such state, so a difference is sought again with it unknown, which tells a fault from that
// freedom. It still counts for a bit that is then never known.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/rtlil/rtlil.hpp"

namespace dualmap::sim {

/// What synthesis says became of a bit of a register. A wrong hint hides no fault.
struct RegisterHint {
  std::string wire;
  std::size_t bit = 0;
  char start = '0';       ///< 0, 1 or x.
  std::string flip_flop;  ///< Empty if no instance of the netlist holds it.
};

/// A place in the netlist: a wire of the top module, or a pin of an instance.
struct Divergence {
  std::size_t step = 0;  ///< When it first differed.
  std::string instance;
  std::string name;
  std::size_t bit = 0;
};

struct Verdict {
  std::string fault;  ///< The first one, if any.
  bool depends_on_start = false;
  std::vector<Divergence> wrong_outputs;
  std::vector<Divergence> wrong_registers;
  std::vector<std::string> gaps;  ///< What was not compared.
  std::size_t compared_bits = 0;
  std::size_t cycles = 0;
};

/// Both have a module of this name. Throws Error for sources that it cannot simulate.
[[nodiscard]] Verdict compare_designs(const rtlil::Design& sources, const rtlil::Design& netlist,
                                      const std::string& top,
                                      const std::vector<RegisterHint>& hints);

}  // namespace dualmap::sim
