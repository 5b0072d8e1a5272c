// The walks over the graph that make up a round of mapping. Each leaves the cover's references
// right and its arrival times current.
#pragma once

#include "map/cover/cut_chooser.hpp"
#include "map/cuts/cut_merger.hpp"
#include "map/cuts/cut_store.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

struct Round {
  Objective objective = Objective::delay;
  MergeLimits limits;
  unsigned early_cut_steps = CoverSettings{}.early_cut_steps;
  bool keep_sets = false;  ///< For later passes; otherwise they are recycled.
  bool vector_instructions = true;
  unsigned threads = 1;    ///< At most the store's.
  bool by_levels = false;  ///< How they share the gates: see Parallelism.
};

/// Builds every gate's priority cuts afresh, in place of the store's, and chooses among them.
void enumerate_and_choose(Cover& cover, const Target& target, CutStore& store, const Round& round);

/// Lets each LUT swallow the LUTs that only it reads, where the inputs allow.
void expand_cuts(Cover& cover, const Target& target, unsigned lut_size);

/// A round of area flow among the sets that the last one kept, in a fifth of the time.
void choose_again(Cover& cover, const Target& target, const CutStore& store, unsigned threads);

}  // namespace dualmap::inline DUALMAP_WIDTH
