// A plan is a preset with the user's values laid over it, for one circuit on one architecture. It
// holds all that the passes read.
#pragma once

#include "dualmap/architecture.hpp"
#include "dualmap/params.hpp"
#include "flow/presets.hpp"
#include "map/cut_mapper.hpp"
#include "network/circuit.hpp"
#include "target/control_sets.hpp"
#include "timing/time_scale.hpp"

namespace dualmap {

/// What a route works towards.
enum Aim : std::uint8_t { least_depth, looser_goal };
template <typename Value>
using ByAim = std::array<Value, 2>;

struct Plan {
  /// Throws Error, naming the parameter, for one that is out of range or conflicts with another.
  Plan(const Circuit& design, const Architecture& architecture, const MapParams& given,
       const Preset& row);

  /// For a graph that the search maps: one thread, the least depth, and a row's own limits.
  [[nodiscard]] Plan for_part(const Circuit& part, const Schedule& schedule, const Preset& row,
                              std::uint64_t seed) const;

  [[nodiscard]] Plan on_threads(unsigned count) const;

  /// Without a looser goal or a limit.
  [[nodiscard]] Plan for_least_depth() const;

  /// For the least depth, with the own tuning of the preset's `lower_effort`.
  [[nodiscard]] Plan at_lower_effort() const;

  /// For a plain mapping that has the depth of the full one, and is only annealed briefly.
  [[nodiscard]] Plan for_draft() const;
  /// Whether the full one can wait until it is known to be needed.
  [[nodiscard]] bool drafts_plain_mapping() const {
    return searches() && preset.optimize.draft_sweeps > 0 && scale.counts_levels &&
           !is_among_boxes();
  }

  /// For LUTs that must stay as they are, and pair as well as they can.
  [[nodiscard]] Plan for_exact_pairing() const;

  /// For a graph with choices, in place of the plain one.
  [[nodiscard]] Plan over_choices() const;

  /// Whether more than the least depth is allowed.
  [[nodiscard]] bool is_loose() const {
    return params.goal == Goal::area || params.relax > 0 || limit;
  }

  [[nodiscard]] Aim aim() const { return is_loose() ? looser_goal : least_depth; }
  [[nodiscard]] unsigned lut_size() const { return cover.area_cuts.lut_size; }
  [[nodiscard]] bool is_among_boxes() const { return !uses.empty() || !scale.arcs.empty(); }
  [[nodiscard]] CoverJob cover_job() const;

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
  ControlSets control_sets;   ///< Empty without a slice.
  unsigned threads = 1;
  StopTest should_stop;  ///< Set where a mapping may be cut short.

  CoverSettings cover;
  PairingParams pairing;
  bool makes_pairs = false;
  bool anneals_pairs = false;
  Target annealed_target;  ///< Without pairs, where annealing counts LUTs.
};

/// Throws Error if a budget or a time limit is given where no search runs.
void require_search_for_limits(const MapParams& params);

/// The depth or delay that was asked for, if any.
[[nodiscard]] std::optional<double> given_limit(const MapParams& params);

}  // namespace dualmap
