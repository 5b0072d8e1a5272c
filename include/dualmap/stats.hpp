#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "dualmap/architecture.hpp"
#include "dualmap/params.hpp"

namespace dualmap {

/// The cover after one round of mapping.
struct RoundStats {
  std::string name;
  std::size_t depth = 0;
  std::size_t luts = 0;
  std::size_t pairs = 0;
  std::size_t sites = 0;
  double seconds = 0;
};

struct PhaseTime {
  std::string name;
  double seconds = 0;
};

/// A net, named as in the BLIF output, and the time at which it settles.
struct PathStep {
  std::string net;
  double arrival = 0;
};

/// Why the search of MapParams::optimize ended.
enum class SearchEnd {
  not_run,
  budget,
  converged,  ///< Nothing more was found for a long time.
  time_limit,
  stopped,  ///< By Observer::should_stop.
};

/// Describes the mapped netlist. Constants and buffers are wires and count as nothing.
struct MapStats {
  std::size_t sites = 0;  ///< luts - pairs.
  std::size_t luts = 0;
  std::size_t pairs = 0;
  std::size_t depth = 0;                      ///< The most LUTs on a path.
  std::size_t edges = 0;                      ///< LUT input pins.
  std::array<std::size_t, 7> luts_by_size{};  ///< Indexed by the number of inputs.
  double delay = 0;  ///< The latest arrival, by the architecture's delays and the inputs' times.
  double cost = 0;   ///< Of all sites, by the architecture's costs.
  Architecture architecture;
  MapParams params;  ///< With every preset value filled in.
  std::vector<RoundStats> rounds;
  std::vector<PhaseTime> phases;
  bool proved = false;  ///< Set with MapParams::prove.
  SearchEnd search_end = SearchEnd::not_run;
  /// Further sites, which only pass a signal to a carry chain or a wide multiplexer.
  std::size_t route_throughs = 0;
  std::array<std::size_t, 2> wide_luts_by_size{};  ///< Of 7 and 8 inputs.
  /// The pairs that nextpnr forms itself on carry chains, with those of LUTs among the boxes.
  std::size_t placer_pairs = 0;
  std::size_t merged_latches = 0;  ///< Those that MapParams::merge_latches has removed.
  /// The fewest slices that hold the sites, the carry cells and the flip-flops with their control
  /// sets. 0 for an architecture without a slice.
  std::size_t least_slices = 0;
};

/// How the library reports; it never prints. Any member may be empty.
struct Observer {
  std::function<void(const std::string&)> warning;
  std::function<void(const RoundStats&)> round;
  /// How much of the mapping is done, rising from 0 to 1.
  std::function<void(double)> progress;
  /// The search's best netlist, at its start and whenever that improves.
  std::function<void(const RoundStats&)> best{};
  /// Asked often during the search, from any of its threads. True ends it with the best so far.
  std::function<bool()> should_stop{};
};

}  // namespace dualmap
