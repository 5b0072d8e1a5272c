#include "check/compare_graphs.hpp"

#include <vector>

#include "check/compare.hpp"

namespace dualmap {
namespace {

std::vector<Literal> list_and_gates(const Aig& aig) {
  std::vector<Literal> nets;
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node)
    nets.push_back(literal_of(node));
  return nets;
}

}  // namespace

Simulation compare_graphs(const Circuit& circuit, const Aig& result, bool with_proof,
                          const std::string& complaint) {
  const TerminalMap map = same_terminals(circuit.aig);
  const Comparison comparison =
      with_proof ? compare_and_prove(circuit, result, map, list_and_gates(result))
                 : compare(circuit, Simulator(result), map);
  refuse_difference(circuit, comparison.difference, complaint);
  return comparison.simulation;
}

bool try_to_prove(const Circuit& circuit, const Aig& result, double patience,
                  const std::string& complaint) {
  const TerminalMap map = same_terminals(circuit.aig);
  const std::optional<Difference> difference = find_difference_by_proof(
      circuit, Simulator(result), map,
      Miter(circuit.aig, result, map.sources, map.sinks, list_and_gates(result)), patience);
  if (difference && difference->is_undecided) return false;
  refuse_difference(circuit, difference, complaint);
  return true;
}

}  // namespace dualmap
