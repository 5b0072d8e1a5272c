// What an AMD slice can hold beside carry chains and wide multiplexers, stated a second time, on
// the netlist as it is written.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dualmap/architecture.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// The logic between a circuit's sources and sinks, on nets of any numbering.
struct WrittenLuts {
  static constexpr std::uint32_t no_net = ~std::uint32_t{0};  ///< Also a constant.

  struct Cell {
    std::uint32_t output = 0;
    std::vector<std::uint32_t> inputs;
    std::uint32_t partner = no_net;  ///< The other LUT's output.
  };

  std::vector<Cell> luts;
  std::vector<std::uint32_t> sources;
  std::vector<std::uint32_t> sinks;
};

struct SliceVerdict {
  struct Fault {
    std::uint32_t net = 0;  ///< The output of a LUT that cannot have its partner.
    std::string cause;
  };

  std::size_t route_throughs = 0;  ///< Those that the placer must add.
  std::optional<Fault> fault;
  /// A LUT on a carry cell whose pair needs a flip-flop that the cell's slice cannot have. Netlists
  /// of earlier releases have such pairs, so it is a fault only of a new one.
  std::optional<std::uint32_t> mixed_controls;
};

[[nodiscard]] SliceVerdict judge_slices(const Circuit& circuit, const WrittenLuts& written,
                                        Placer placer);

}  // namespace dualmap
