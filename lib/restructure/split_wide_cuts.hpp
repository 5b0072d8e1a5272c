#pragma once

#include "network/trail.hpp"

namespace dualmap {

/// Rebuilds each cut that choose_wide_cuts gives as its two levels of LUTs, so that an ordinary
/// mapping finds them. Any pass that follows may blur them again. Lower LUTs that can pair are
/// preferred.
[[nodiscard]] Version split_wide_cuts(const SubjectGraph& graph, unsigned lut_size,
                                      bool vector_instructions);

}  // namespace dualmap
