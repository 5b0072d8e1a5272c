#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "check/terminals.hpp"
#include "dualmap/check.hpp"
#include "network/circuit.hpp"
#include "network/simulate.hpp"
#include "proof/prove.hpp"

namespace dualmap {

struct Difference {
  std::uint32_t sink = 0;   ///< Of the circuit.
  std::string description;  ///< "is 1 but should be 0 when a=1 b=0".
};

/// Follows the name of a sink.
inline constexpr const char* undecided_cause =
    "could be neither proved nor refuted within the bound on work";

struct Comparison {
  Simulation simulation;
  std::optional<Difference> difference;
};

/// Simulates both on the same patterns, which are the same on every run: all of them for few
/// sources, else random ones. Stops at the first difference.
[[nodiscard]] Comparison compare(const Circuit& circuit, Simulator& result, const TerminalMap& map);

/// The same for the pattern that a proof has found. Throws Error if the two agree on it.
[[nodiscard]] Difference replay(const Circuit& circuit, Simulator& result, const TerminalMap& map,
                                const Counterexample& pattern);

}  // namespace dualmap
