// The folders below lib/map hold the mapper's inner loops, and are compiled twice: narrow, for up
// to six inputs, where a table is one word, and wide, for up to eight. So small LUTs pay nothing
// for large ones. Their code stands in this namespace, and CutMapper hides which copy runs.
#pragma once

#include "network/make_function.hpp"

#ifdef DUALMAP_WIDE
#define DUALMAP_WIDTH wide
#else
#define DUALMAP_WIDTH narrow
#endif

namespace dualmap::inline DUALMAP_WIDTH {

#ifdef DUALMAP_WIDE
inline constexpr unsigned cut_width = max_lut_size;
#else
inline constexpr unsigned cut_width = truth_variables;
#endif
inline constexpr bool is_narrow = cut_width == truth_variables;

/// A way to compute a node from earlier ones, its leaves.
using Cut = BasicFunction<cut_width>;
using Leaves = BasicSupport<cut_width>;
using CutTruth = TruthOf<cut_width>;
inline constexpr auto& leaf_truth = variable_tables<cut_width>;

}  // namespace dualmap::inline DUALMAP_WIDTH
