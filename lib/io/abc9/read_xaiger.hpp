// AIGER with boxes, as Yosys writes it. The boxes' outputs follow the true inputs, as in a Circuit,
// but their inputs come before the true outputs. Registers are among the true ports.
#pragma once

#include <string>
#include <string_view>

#include "io/abc9/box_library.hpp"
#include "io/text/diagnostics.hpp"
#include "network/circuit.hpp"

namespace dualmap {

struct XaigerDesign {
  Circuit circuit;
  std::string extensions;  ///< Those that list the boxes and registers. A result repeats them.
};

[[nodiscard]] XaigerDesign read_xaiger(std::string_view bytes, const BoxLibrary& library,
                                       const Diagnostics& diagnostics);

}  // namespace dualmap
