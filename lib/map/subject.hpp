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

/// Balances, and with `params.optimize` restructures. Throws Error for choices in the input file
/// that are wrong.
[[nodiscard]] Subject prepare_subject(const Circuit& circuit, const MapParams& params,
                                      const Observer& observer);

}  // namespace dualmap
