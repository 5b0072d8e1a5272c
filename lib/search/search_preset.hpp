// Every threshold of the search. flow/presets.cpp has a row of these for each effort.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "restructure/collapse/output_groups.hpp"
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
  share,             ///< Common bound sets get LUTs of their own.
  collapse,          ///< Through decision diagrams.
  collapse_outputs,  ///< The same, by groups of sinks.
  decode,            ///< That, but only if they read a sparse code.
  remap,             ///< The whole network, through the graph of its LUTs.
  restart,           ///< The same from the graph of the input.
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

  [[nodiscard]] bool maps_whole_graph() const {
    return rebuilding == Rebuilding::remap || rebuilding == Rebuilding::restart;
  }
  /// A step over the whole network cannot be cut short. Two are quick unless they gain much.
  [[nodiscard]] bool is_long_step() const {
    return division == Division::whole && rebuilding != Rebuilding::share &&
           rebuilding != Rebuilding::decode;
  }
  [[nodiscard]] bool collapses() const {
    return rebuilding == Rebuilding::collapse || rebuilding == Rebuilding::collapse_outputs ||
           rebuilding == Rebuilding::decode;
  }
};

/// How long the steps are, and when the search turns to what.
struct Pacing {
  /// A step takes at most this part of the work so far, so that little is lost when it is dropped.
  Work steps_in_history = 8;
  Work least_step = 300 * milliseconds;
  Work least_step_per_lut = 12 * microseconds;
  /// A level is saved only if a step takes in all late parts.
  Work least_late_step_per_lut = 45 * microseconds;
  Work overhead_per_lut = 4 * microseconds;  ///< Dividing, joining and pairing.
  Work ramp_per_lut = 1500 * microseconds;   ///< By then every tactic has had a turn.
  /// The work in turns that shows whether a network gains: the greater of these.
  Work least_trial = 600 * milliseconds;
  Work trial_per_lut = 60 * microseconds;
  /// Where long steps are too dear, the first attempt at a level waits for this much work.
  Work first_trade_per_lut = 300 * microseconds;
  /// The search has converged after this much work without a gain, for each LUT squared.
  Work patience = 20 * milliseconds;

  /// A tactic that has saved this share of the cost, or of the lateness, goes again at once.
  double rich_gain = 0.04;
  /// The same for an opening that maps the network again. Its gains are small, but do not fade.
  double steady_gain = 0.006;
  /// One that gains less than this share of what it covers gets longer steps, by `growth`.
  double poor_gain = 0.0005;
  double growth = 0.5;
  double memory = 0.6;     ///< The weight that a tactic's record keeps at its next turn.
  double explored = 0.25;  ///< The part of the work that is handed out whatever the gains.

  /// A network that collapsing has cut to this share owes nothing to its first structure.
  double collapsed_share = 0.85;
  /// A saved level is sought again each time that the work has grown by this factor.
  Work trade_interval = 3;
  Time trade_divisor = 12;   ///< Each attempt aims at this part of the depth less, or one level.
  double rapid_share = 0.3;  ///< Rewiring that leaves no more of the lateness goes again.
  double stuck_share = 0.9;  ///< Rewiring that leaves so much of the lateness ends the attempt.
  /// Further care is taken to regain at most this share of what the level cost, and so many sites.
  double regained_share = 0.5;
  double regained_sites = 100;
};

/// What a tactic may do with one part.
struct PartLimits {
  /// Of the pairs that a part's border divides, about this share does not form again.
  double lost_pair_share = 0.6;
  std::size_t least_collapsed_luts = 6;
  std::size_t most_collapsed_luts = 20'000;
  // What collapsing may take, for each LUT that it would replace, and in all.
  Work collapse_work_per_lut = 60 * microseconds;
  Work most_collapse_work = 800 * milliseconds;
  double nodes_per_lut = 40;
  double most_nodes = 2e5;
  double cubes_per_lut = 4;
  double gates_per_lut = 4.5;  ///< A larger graph is not worth mapping.

  /// A fresh mapping is worth rewiring up to this many times the cost. The longer the search has
  /// worked on a part, the further ahead of any fresh mapping it is.
  double first_tolerance = 1.25;
  double most_tolerance = 8;
  double trial_share = 0.2;  ///< Of the rewiring, for each of several fresh mappings.
  /// A larger network is rewired in parts of `rewired_part` LUTs.
  std::size_t most_rewired_luts = 600;
  std::size_t rewired_part = 150;
  Area coldest = 12;
};

struct SearchPreset {
  std::span<const Tactic> opening{};  ///< Each once, in order.
  /// Takes its place for the result of a lower effort that collapsing has not shrunk.
  std::span<const Tactic> resuming{};
  std::span<const Tactic> for_sites{};
  std::span<const Tactic> for_depth{};  ///< While a limit is not met.
  std::span<const Tactic> for_trade{};  ///< Each once, to save a level that no limit asks for.
  unsigned tasks = 1;                   ///< A single small part is tried this often, side by side.
  /// The usual budget: so much for each LUT, up to a bound.
  Work work_per_lut = 0;
  Work most_work = 0;
  /// Where the first mappings miss the given limit: a factor for each LUT, and the bound.
  Work factor_for_limit = 8;
  Work most_work_for_limit = 0;
  /// Past the usual budget it goes on, up to this much for each LUT, while the later half of its
  /// turns has paid by one of the two prices. By the first, copies of a design fare as one does.
  Work most_work_per_lut = 0;
  Work work_per_site = 0;
  Work work_per_percent = 0;
  /// For long steps. `factor_for_limit` applies while the network is late.
  std::size_t most_luts_at_once = 0;
  Pacing pacing{};
  PartLimits parts{};
  MoveMix moves{};
  CollapseForms forms{};
};

}  // namespace dualmap
