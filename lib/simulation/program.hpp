// A schematic put in order: only what the observed nets depend on, with constants folded, equal
// parts joined and each loop opened at a variable. Its nets have numbers of their own.
#pragma once

#include <cstdint>
#include <vector>

#include "simulation/schematic.hpp"

namespace dualmap::sim {

/// What a value depends on, a bit for each. Only the steps that a change can reach are run.
using Causes = std::uint8_t;
inline constexpr Causes by_data = 1;
inline constexpr Causes by_clocks = 2;
inline constexpr Causes by_states = 4;
inline constexpr Causes by_history = 8;
inline constexpr Causes by_loops = 16;
inline constexpr Causes by_memories = 32;
inline constexpr Causes by_anything = 63;

/// Computes `result` as the part of this kind does. For a read, `a` is the port.
struct Step {
  PartKind kind = PartKind::mux;
  Causes causes = 0;
  Net result = low;
  Net a = low;
  Net b = low;
  Net c = low;
};

struct Variable {
  Net net = low;
  Net next = low;
  Net initial = unknown;  ///< A constant.
  Net start = low;        ///< Where the design gives no initial value.
};

struct Program {
  std::size_t num_nets = first_variable_net;
  std::vector<Step> steps;
  std::vector<Variable> states;
  std::vector<Variable> history;
  std::vector<Variable> loops;
  std::vector<MemoryPlan> memories;
  std::vector<ReadPort> reads;
  Word inputs;  ///< By number; no_net where nothing reads it.
  Word observed;
};

/// By input: whether it reaches a clock pin through logic alone.
[[nodiscard]] std::vector<bool> find_clock_inputs(const Schematic& schematic, std::size_t inputs);

[[nodiscard]] Program compile(Schematic schematic, const Word& observed,
                              const std::vector<bool>& is_clock);

}  // namespace dualmap::sim
