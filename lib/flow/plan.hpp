// A plan is a preset with the user's values laid over it, for one circuit on one architecture. It
// holds all that the passes read.
#pragma once

#include "dualmap/architecture.hpp"
#include "dualmap/params.hpp"
#include "flow/presets.hpp"
#include "map/cuts/cut_merger.hpp"
#include "network/circuit.hpp"
#include "timing/time_scale.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

struct Plan {
  /// Throws Error, naming the parameter, for one that is out of range or conflicts with another.
  Plan(const Circuit& design, const Architecture& architecture, const MapParams& given,
       const Preset& row);

  /// For a graph that the search maps: one thread, the least depth, and a row's own limits.
  [[nodiscard]] Plan for_part(const Circuit& part, const Schedule& schedule, const Preset& row,
                              std::uint64_t seed) const;

  /// Without a looser goal or a limit.
  [[nodiscard]] Plan for_least_depth() const;

  /// For LUTs that must stay as they are, and pair as well as they can.
  [[nodiscard]] Plan for_exact_pairing() const;

  /// For a graph with choices, in place of the plain one.
  [[nodiscard]] Plan over_choices() const;

  /// Whether more than the least depth is allowed.
  [[nodiscard]] bool is_loose() const {
    return params.goal == Goal::area || params.relax > 0 || limit;
  }

  [[nodiscard]] bool searches() const {
    return params.optimize && !preset.optimize.search.for_sites.empty();
  }

  const Circuit& circuit;
  Architecture given_arch;
  Architecture arch;  ///< As the passes time it: by the slowest pins.
  Preset preset;
  MapParams params;             ///< With every field set.
  std::optional<double> limit;  ///< The depth or delay that was asked for.
  TimeScale scale;
  Target target;
  std::vector<SinkUse> uses;  ///< Empty without seats.
  unsigned threads = 1;

  MergeLimits delay_cuts;
  MergeLimits area_cuts;
  unsigned flow_rounds = 0;
  unsigned exact_rounds = 0;
  unsigned sweeps = 0;                 ///< The budget of the first refinement.
  unsigned resubstitution_sweeps = 0;  ///< That of all later ones together.

  PairingParams pairing;
  bool makes_pairs = false;
  bool refines_pairs = false;  ///< Otherwise the refinement counts LUTs.
  bool feeds_back_pairs = false;
};

/// Throws Error if a budget or a time limit is given where no search runs.
void require_search_for_limits(const MapParams& params);

/// The depth or delay that was asked for, if any.
[[nodiscard]] std::optional<double> given_limit(const MapParams& params);

}  // namespace dualmap::inline DUALMAP_WIDTH
