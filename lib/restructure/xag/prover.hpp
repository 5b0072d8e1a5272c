// Decides whether two literals of a graph have the same function: by truth tables where a small
// window shows it, else with the gate solver, or with CaDiCaL, which gets as little of their cones
// as will do.
//
// Effort is counted in units of work, each about a tenth of a microsecond, and never by the clock,
// so that results repeat.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "network/subject_graph.hpp"
#include "sat/gate_solver.hpp"

namespace dualmap {

enum class Verdict : std::uint8_t { equal, different, undecided };

struct ProofLimits {
  int conflicts = 0;      ///< For each call of the solver.
  std::size_t gates = 0;  ///< The most that CaDiCaL gets of the cones; 0 for the gate solver.
};

class Prover {
 public:
  /// The graph has no choices. A gate may change until a proof has reached it.
  explicit Prover(const SubjectGraph& graph);
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;
  ~Prover();

  /// Quick, and false where the window is too small to tell.
  [[nodiscard]] bool are_locally_equal(Literal a, Literal b);
  [[nodiscard]] Verdict compare(Literal a, Literal b, ProofLimits limits);
  /// Lets later proofs build on two literals that are known to be equal.
  void note_equal(Literal early, Literal late);

  /// After `different`: input literals that, if all are true, tell the two apart.
  [[nodiscard]] std::span<const Literal> counterexample() const { return counterexample_; }
  [[nodiscard]] std::uint64_t work() const { return work_ + gate_solver_.work() / work_unit; }

 private:
  class Solver;
  static constexpr Work work_unit = 100;

  Verdict compare_on_gates(Literal a, Literal b, int conflicts);
  void define_gates_up_to(Node last);
  void start_window(Literal a, Literal b);
  void reach(Node node);
  /// Moves the latest gate of the frontier into the window. False if only inputs are left.
  bool grow_window();
  [[nodiscard]] bool agree_on_window(Literal a, Literal b, std::size_t num_gates);

  const SubjectGraph& graph_;
  std::vector<Literal> equals_;  // By node: an earlier literal that is equal, or no_literal.
  std::unique_ptr<Solver> solver_;
  GateSolver gate_solver_;
  Node first_undefined_;
  std::vector<Node> window_;    // Gates, the latest first.
  std::vector<Node> frontier_;  // A heap of the nodes that the window reads.
  std::vector<bool> is_reached_;
  std::vector<std::uint8_t> table_slots_;  // By node; 0 outside agree_on_window.
  std::vector<Literal> counterexample_;
  std::uint64_t work_ = 0;
};

}  // namespace dualmap
