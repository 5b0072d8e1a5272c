// The walks over the graph that make up a round of mapping. Each leaves the cover's references
// right and its arrival times current.
#pragma once

#include "cut/cut_merger.hpp"
#include "cut/cut_store.hpp"
#include "map/cut_chooser.hpp"

namespace dualmap {

struct Enumeration {
  MergeLimits limits;
  bool keep_sets = false;  ///< For the refinement; otherwise they are recycled.
  bool vector_instructions = true;
  bool seek_early_cuts = false;  ///< Look past the priority cuts wherever a node gains a level.
};

/// Builds every gate's priority cuts afresh, and chooses among them.
void enumerate_and_choose(Cover& cover, CutChooser& chooser, CutStore& store,
                          const Enumeration& enumeration);

void expand_cuts(Cover& cover, CutChooser& chooser, unsigned lut_size);

}  // namespace dualmap
