// Anneals the logic itself. A move gives one LUT other inputs and another function, which may
// differ wherever no output shows it, and stands or falls by the change in sites. Simulation
// proposes; complete patterns or a solver decide.
#pragma once

#include <cstdint>

#include "base/work.hpp"
#include "target/target.hpp"
#include "timing/timed_network.hpp"

namespace dualmap {

/// How often each kind of move is tried, in percent. The rest only swap inputs.
struct MoveMix {
  unsigned regroup = 35;
  unsigned lift = 33;  ///< Of the moves that aim to hasten a late LUT.
  /// The LUTs above a changed one in which a difference may die out. With 0, none may arise.
  unsigned followers = 12;
  unsigned neighbours = 60;  ///< The signals that a LUT may come to read, unless all are simulated.
  unsigned moves_per_visit = 4;
  unsigned counterexamples = 6;  ///< Before a move is given up.
  /// Of the moves at a late LUT, this many must make it earlier, and may cost so much for that.
  unsigned hastening = 70;
  Area hastening_reward = 3 * site_area;
};

struct RewireParams {
  Work work = 0;
  /// In the units of Area. The temperature falls evenly from the first to the last.
  Area first_heat = 0;
  Area last_heat = 0;
  unsigned lut_size = truth_variables;  ///< No LUT of the network may be wider.
  MoveMix moves{};
  std::uint64_t seed = 0;
  bool vector_instructions = true;
  StopTest should_stop{};
};

struct Rewired {
  LutNetwork network;  ///< The least late that was seen, and of those the cheapest.
  Work work = 0;
};

/// No sink misses its deadline, or gets later if it does already.
/// Memory and the time of a move grow with the network, so give it a few thousand LUTs at most.
[[nodiscard]] Rewired rewire(const TimedNetwork& given, const Target& target,
                             const RewireParams& params);

}  // namespace dualmap
