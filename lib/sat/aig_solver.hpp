// CaDiCaL for many questions about one AIG, under premises that they share. It loads each cone when
// a question first reaches it, and keeps what it has learnt.
#pragma once

#include <vector>

#include "base/depth_first.hpp"
#include "base/work.hpp"
#include "network/aig.hpp"
#include "sat/sat_solver.hpp"

namespace dualmap {

class AigSolver {
 public:
  explicit AigSolver(const Aig& aig);

  /// The literal is true from now on.
  void require(Literal literal);
  /// These literals are never all true from now on.
  void forbid(const std::vector<Literal>& cube);
  [[nodiscard]] SatResult find_difference(Literal a, Literal b, int max_conflicts);
  /// After `satisfiable`: input literals that suffice, whatever the other inputs are.
  [[nodiscard]] std::vector<Literal> list_true_inputs() const;
  /// The same for one input.
  [[nodiscard]] bool value(Node input) const {
    return variables_[input] != 0 && solver_.value(variables_[input]);
  }
  [[nodiscard]] Work work() const { return work_; }

 private:
  int load(Literal literal);
  [[nodiscard]] int encode(Literal literal) const {
    return is_inverted(literal) ? -variables_[node_of(literal)] : variables_[node_of(literal)];
  }

  const Aig& aig_;
  SatSolver solver_{SatSolver::Search::brief};
  DepthFirstWalk walk_;
  std::vector<int> variables_;  // By node, once it is loaded.
  int num_variables_ = 0;
  std::vector<Node> loaded_inputs_;
  Work work_ = 0;
};

}  // namespace dualmap
