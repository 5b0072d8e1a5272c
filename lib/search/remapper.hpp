// The search's way from a graph back to LUTs. The flow supplies it, as it owns the mapping passes.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "base/work.hpp"
#include "network/trail.hpp"
#include "timing/timed_network.hpp"

namespace dualmap {

/// What is done to the graph before it is mapped.
enum class Restructuring : std::uint8_t {
  none,
  light,
  thorough,
  for_depth,
  source_for_depth,
  speculative
};

struct LogicGraph {
  Aig aig;
  std::vector<InnerNet> named_nets{};
};

struct Remapped {
  LutNetwork network;
  Derivation derivation;  ///< Empty unless a proof was asked for.
};

/// Meets the deadlines as far as it can, and charges the meter. Nothing if that is told to stop.
/// It runs on several threads at once.
using Remapper = std::function<std::optional<Remapped>(LogicGraph graph, const Schedule& schedule,
                                                       Restructuring how, std::uint64_t seed,
                                                       unsigned threads, WorkMeter& meter)>;

}  // namespace dualmap
