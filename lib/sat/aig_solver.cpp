#include "sat/aig_solver.hpp"

namespace dualmap {
namespace {

constexpr Work work_per_loaded_gate = 1200;
constexpr Work work_per_forbidden_literal = 40;
constexpr Work work_per_event = 5000;  // A call or a conflict, besides propagation.
// For each variable.
constexpr Work work_of_conflict = 6;
constexpr Work work_of_model = 100;

}  // namespace

AigSolver::AigSolver(const Aig& aig)
    : aig_(aig), walk_(aig.num_nodes()), variables_(aig.num_nodes()) {
  require(literal_true);
}

int AigSolver::load(Literal literal) {
  const auto fanin_at = [&](Node node, std::uint32_t index) {
    if (!aig_.is_and(node) || index == 2) return DepthFirstWalk::no_input;
    return node_of(index == 0 ? aig_.fanin0(node) : aig_.fanin1(node));
  };
  const auto add_node = [&](Node node) {
    const int out = variables_[node] = ++num_variables_;
    if (!aig_.is_and(node)) {
      if (node != 0) loaded_inputs_.push_back(node);
      return;
    }
    const int a = encode(aig_.fanin0(node));
    const int b = encode(aig_.fanin1(node));
    solver_.add_clause({-out, a});
    solver_.add_clause({-out, b});
    solver_.add_clause({out, -a, -b});
    work_ += work_per_loaded_gate;
  };
  walk_.visit(
      node_of(literal), fanin_at, [](Node, std::uint32_t) {}, add_node);
  return encode(literal);
}

void AigSolver::require(Literal literal) { solver_.add_clause({load(literal)}); }

void AigSolver::forbid(const std::vector<Literal>& cube) {
  std::vector<int> clause;
  clause.reserve(cube.size());
  for (const Literal literal : cube) clause.push_back(-load(literal));
  solver_.add_clause(clause);
  work_ += work_per_forbidden_literal * cube.size();
}

SatResult AigSolver::find_difference(Literal a, Literal b, int max_conflicts) {
  const int first = load(a);
  const int second = load(b);
  const auto size = static_cast<Work>(num_variables_);
  for (const int sign : {1, -1}) {
    const std::uint64_t before = solver_.conflicts();
    const SatResult result = solver_.solve({sign * first, -sign * second}, max_conflicts);
    work_ += (1 + solver_.conflicts() - before) * (work_per_event + work_of_conflict * size);
    if (result == SatResult::satisfiable) work_ += work_of_model * size;
    if (result != SatResult::unsatisfiable) return result;
    solver_.add_clause({-sign * first, sign * second});
  }
  return SatResult::unsatisfiable;
}

std::vector<Literal> AigSolver::list_true_inputs() const {
  std::vector<Literal> inputs;
  inputs.reserve(loaded_inputs_.size());
  for (const Node input : loaded_inputs_)
    inputs.push_back(literal_of(input, !solver_.value(variables_[input])));
  return inputs;
}

}  // namespace dualmap
