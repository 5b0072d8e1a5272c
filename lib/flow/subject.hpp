// From a circuit to the graph that is covered.
#pragma once

#include <vector>

#include "dualmap/params.hpp"
#include "dualmap/stats.hpp"
#include "network/circuit.hpp"
#include "opt/xag.hpp"

namespace dualmap {

struct Subject {
  SubjectGraph graph;
  std::vector<InnerNet> inner_nets;  ///< Over the graph's literals.
};

[[nodiscard]] Subject prepare_subject(const Circuit& circuit, const MapParams& params);

/// Graphs with choices. At high effort a second one has shallower versions too: they are kept apart
/// because unused choices crowd out good cuts. Throws Error for wrong choices in the input file.
[[nodiscard]] std::vector<Subject> optimized_subjects(const Circuit& circuit,
                                                      const MapParams& params,
                                                      const Observer& observer);

}  // namespace dualmap
