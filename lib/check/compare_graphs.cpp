#include "check/compare_graphs.hpp"

#include <vector>

#include "check/compare.hpp"

namespace dualmap {

Simulation compare_graphs(const Circuit& circuit, const Aig& result, bool with_proof,
                          const std::string& complaint) {
  std::vector<Literal> nets;
  for (Node node = result.first_and(); node < result.num_nodes(); ++node)
    nets.push_back(literal_of(node));
  const TerminalMap map = same_terminals(circuit.aig);
  const Comparison comparison = with_proof ? compare_and_prove(circuit, result, map, nets)
                                           : compare(circuit, Simulator(result), map);
  refuse_difference(circuit, comparison.difference, complaint);
  return comparison.simulation;
}

}  // namespace dualmap
