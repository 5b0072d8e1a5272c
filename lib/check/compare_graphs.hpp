#pragma once

#include <string>

#include "dualmap/check.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// Simulates a graph that has the circuit's sources and sinks against it and, if asked, proves them
/// equal. Throws Error if the proof is undecided, or with `complaint` and the place of a
/// difference.
Simulation compare_graphs(const Circuit& circuit, const Aig& result, bool with_proof,
                          const std::string& complaint);

/// A proof alone, with this share of the usual work. Returns false where that does not decide it.
bool try_to_prove(const Circuit& circuit, const Aig& result, double patience,
                  const std::string& complaint);

}  // namespace dualmap
