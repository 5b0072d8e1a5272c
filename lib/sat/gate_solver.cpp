#include "sat/gate_solver.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace dualmap {

GateSolver::GateSolver(Node first_gate, Node num_nodes)
    : first_gate_(first_gate), levels_(num_nodes) {
  solver_.resize(num_nodes);
}

void GateSolver::define(Node node, Gate gate) {
  if (gate.a < gate.b) std::swap(gate.a, gate.b);
  const Node a = node_of(gate.a);
  const Node b = node_of(gate.b);
  const auto table = [&](Literal literal) {
    const Truth plain = node_of(literal) == 0 ? 0 : variable_truth[node_of(literal) == a ? 0 : 1];
    return negate_if(plain, is_inverted(literal));
  };
  levels_[node] = 1 + std::max(levels_[a], levels_[b]);
  solver_.define(node, {{{a, b == a ? 0 : b}}, gate.apply(table(gate.a), table(gate.b))},
                 levels_[node]);
}

SatResult GateSolver::find_difference(Literal a, Literal b, unsigned max_conflicts, Work max_work) {
  for (const bool a_is_low : {false, true}) {
    const auto [low, high] = std::minmax({invert_if(a, a_is_low), invert_if(b, !a_is_low)});
    if (low == literal_false) continue;
    if (high == literal_true) return solver_.solve({}, 0);
    const std::array goals = {high, low == literal_true ? high : low};
    const SatResult result = solver_.solve(goals, max_conflicts, max_work);
    if (result != SatResult::unsatisfiable) return result;
  }
  return SatResult::unsatisfiable;
}

std::vector<Literal> GateSolver::list_true_inputs() const {
  std::vector<Literal> inputs;
  for (const Literal literal : solver_.assignment()) {
    if (node_of(literal) < first_gate_) inputs.push_back(literal);
  }
  return inputs;
}

}  // namespace dualmap
