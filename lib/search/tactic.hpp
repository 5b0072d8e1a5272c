// A tactic is one way to improve a network: divide it, rebuild each part, and rewire the result.
// A part is replaced only by one that is less late, or as late and no dearer.
#pragma once

#include <cstdint>
#include <string_view>

#include "match/pairing.hpp"
#include "restructure/collapse/collapse.hpp"
#include "rewire/rewire.hpp"
#include "search/remapper.hpp"

namespace dualmap {

enum class Division : std::uint8_t {
  whole,
  by_nets,   ///< Parts of `size` LUTs.
  by_cones,  ///< Parts of up to `size` inputs.
};

enum class Rebuilding : std::uint8_t {
  none,
  collapse,          ///< Through decision diagrams.
  collapse_outputs,  ///< The same, by groups of sinks.
  remap,             ///< Through the graph of its LUTs.
  restart,           ///< From the graph of the input, so only for the whole network.
};

struct Tactic {
  std::string_view name;
  Division division = Division::whole;
  std::uint32_t size = 0;
  Rebuilding rebuilding = Rebuilding::none;
  Restructuring restructuring = Restructuring::none;  ///< Of the rebuilt graph.
  Work work_per_lut = 0;                              ///< Of rewiring, at the first level.
  Area heat = 0;
  /// Its share of the work, against the other tactics, while none of them gains.
  double share = 1;
  double room = 1;              ///< A factor on the work and the cubes of collapsing.
  std::uint32_t node_room = 1;  ///< The same for its nodes: a first order can be far from the best.

  [[nodiscard]] bool collapses() const {
    return rebuilding == Rebuilding::collapse || rebuilding == Rebuilding::collapse_outputs;
  }
};

/// What all steps of a search have in common.
struct SearchContext {
  Target target;
  PairingParams pairing{};
  bool makes_pairs = true;
  unsigned lut_size = max_lut_size;
  bool vector_instructions = true;
  unsigned threads = 1;
  MoveMix moves{};
  CollapseForms forms{};
  const LogicGraph* source = nullptr;
  Remapper remap{};
  StopTest should_stop{};
};

/// Less is better.
struct Merit {
  Time worst_lateness = 0;
  std::int64_t lateness = 0;
  double cost = 0;

  auto operator<=>(const Merit&) const = default;
};
[[nodiscard]] Merit merit_of(const TimedNetwork& logic, const Target& target);
/// No worse. But rewiring a late network may cost sites, as it saves levels on inner paths long
/// before any sink shows it.
[[nodiscard]] bool is_progress(const Merit& after, const Merit& before, const Tactic& tactic);

struct StepSize {
  double factor = 1;   ///< On the tactic's work and limits.
  Work most_work = 0;  ///< Roughly. Of a large network, only some parts are taken.
  unsigned tasks = 1;  ///< A single small part is tried this often, side by side.
};

struct StepResult {
  LutNetwork network;
  Work work = 0;
  double coverage = 0;  ///< The share of the LUTs that were in its parts.
};

/// The same for any number of threads. Worthless if the context was told to stop.
[[nodiscard]] StepResult take_step(const TimedNetwork& whole, const Tactic& tactic,
                                   const StepSize& size, std::uint64_t seed,
                                   const SearchContext& context);

}  // namespace dualmap
