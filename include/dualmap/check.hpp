#pragma once

#include <cstddef>
#include <string>

namespace dualmap {

/// How the inputs and outputs of a netlist are matched with those of its design.
enum class PortMatch {
  automatic,  ///< By name; by position if that fails and the design's ports have no names.
  name,
  position,
};

struct CheckOptions {
  PortMatch ports = PortMatch::automatic;
  bool prove = false;
};

/// A simulation that found no difference. Random patterns are evidence, not proof.
struct Simulation {
  std::size_t patterns = 0;
  bool exhaustive = false;  ///< Whether they were all the patterns that there are.
};

/// Describes a netlist that passed its check. Counted as in MapStats.
struct CheckReport {
  std::size_t sites = 0;
  std::size_t luts = 0;
  std::size_t pairs = 0;
  std::size_t depth = 0;
  std::size_t edges = 0;
  Simulation simulation;
  bool proved = false;  ///< Set by prove().
  std::size_t route_throughs = 0;

  [[nodiscard]] std::string json() const;
};

}  // namespace dualmap
