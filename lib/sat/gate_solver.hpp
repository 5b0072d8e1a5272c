// LutSolver on a graph of two-input gates.
#pragma once

#include <vector>

#include "network/subject_graph.hpp"
#include "sat/lut_solver.hpp"

namespace dualmap {

class GateSolver {
 public:
  GateSolver(Node first_gate, Node num_nodes);

  /// Its fanins must be defined. Holds until the node is defined again.
  void define(Node node, Gate gate);
  [[nodiscard]] SatResult find_difference(Literal a, Literal b, unsigned max_conflicts,
                                          Work max_work);
  /// After `satisfiable`: input literals that suffice, whatever the other inputs are.
  [[nodiscard]] std::vector<Literal> list_true_inputs() const;
  [[nodiscard]] Work work() const { return solver_.work(); }

 private:
  Node first_gate_;
  LutSolver<2> solver_;
  std::vector<float> levels_;
};

}  // namespace dualmap
