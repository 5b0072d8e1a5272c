#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "check/simulator.hpp"
#include "check/terminals.hpp"
#include "dualmap/check.hpp"
#include "network/circuit.hpp"
#include "proof/miter.hpp"

namespace dualmap {

inline constexpr unsigned max_exhaustive_sources = 16;

struct Difference {
  std::uint32_t sink = 0;     ///< Of the circuit.
  std::string description;    ///< "is 1 but should be 0 when a=1 b=0".
  bool is_undecided = false;  ///< The proof gave up at this sink.
};

struct Comparison {
  Simulation simulation;
  std::optional<Difference> difference;
};

/// Simulates both on the same patterns, which are the same on every run: all of them for few
/// sources, else random ones. Stops at the first difference.
[[nodiscard]] Comparison compare(const Circuit& circuit, Simulator result, const TerminalMap& map);

/// `miter` holds the same two. The pattern that it yields is simulated, and Error is thrown if they
/// agree on it.
[[nodiscard]] std::optional<Difference> find_difference_by_proof(const Circuit& circuit,
                                                                 Simulator result,
                                                                 const TerminalMap& map,
                                                                 Miter miter, double patience = 1);

/// Simulation and then, unless that settles it, a proof. `nets` are as for Miter.
[[nodiscard]] Comparison compare_and_prove(const Circuit& circuit, const Aig& result,
                                           const TerminalMap& map, std::span<const Literal> nets);

/// Throws Error for a difference, with `complaint` before its place unless it is undecided.
void refuse_difference(const Circuit& circuit, const std::optional<Difference>& difference,
                       const std::string& complaint);

}  // namespace dualmap
