// A delay round in which a cut may have more leaves than a LUT has inputs, if it splits into two
// levels of LUTs with its latest leaves on the upper one. Such a cut is as fast as a single LUT.
#pragma once

#include <vector>

#include "logic/lut_function.hpp"
#include "network/subject_graph.hpp"

namespace dualmap {

struct WideCut {
  Node root = 0;
  LutFunction function;
  unsigned free = 0;  ///< The pins that the upper LUT reads itself.
};

inline namespace narrow {
std::vector<WideCut> choose_cuts_of_width(const SubjectGraph& graph, unsigned lut_size,
                                          bool vector_instructions);
}
inline namespace wide {
std::vector<WideCut> choose_cuts_of_width(const SubjectGraph& graph, unsigned lut_size,
                                          bool vector_instructions);
}

/// The wide cuts that the shallowest cover needs, by ascending root. The graph has no choices.
[[nodiscard]] inline std::vector<WideCut> choose_wide_cuts(const SubjectGraph& graph,
                                                           unsigned lut_size,
                                                           bool vector_instructions) {
  return lut_size + 2 <= truth_variables
             ? narrow::choose_cuts_of_width(graph, lut_size, vector_instructions)
             : wide::choose_cuts_of_width(graph, lut_size, vector_instructions);
}

}  // namespace dualmap
