// Resubstitution among the LUTs of a cover.
//
// A cut is any way to compute a node from earlier ones, whether or not the graph has that
// structure. So this only proposes cuts, and leaves the choice to the refinement, which knows the
// sites. No node changes its function, so all proposals hold together.
#pragma once

#include <cstdint>

#include "map/cover.hpp"
#include "map/cuts/cut_store.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

inline constexpr unsigned max_window_inputs = 12;

struct ProposalParams {
  unsigned lut_size = max_lut_size;
  unsigned window_inputs = 10;  ///< From max_lut_size to max_window_inputs.
  unsigned window_nodes = 32;   ///< From twice the inputs to 64.
  unsigned new_leaves = 3;      ///< In one cut, beyond the LUT's present leaves.
  unsigned steps = 300;         ///< Bounds the search at one LUT.
  unsigned cuts = 4;            ///< For one LUT.
  /// Of a larger cover, only stretches that hold about this many LUTs are searched.
  std::size_t lut_budget = ~std::size_t{0};
  std::uint64_t seed = 0;
  unsigned threads = 1;
};

/// Adds cuts over other LUTs of the cover to the sets of its LUTs, where they may displace others.
/// Needs current arrival and required times.
void propose_cuts(const Cover& cover, CutStore& store, const ProposalParams& params);

}  // namespace dualmap::inline DUALMAP_WIDTH
