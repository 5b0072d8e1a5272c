// Decides whether two literals of a miter are equal, on as little of their cones as will do. Every
// merge of the proof rests on this file and on the solvers.
//
// Effort is counted in units of work, each about a tenth of a microsecond, and never by the clock,
// so that verdicts repeat.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "proof/circuit_solver.hpp"
#include "proof/window.hpp"

namespace dualmap {

enum class Finding : std::uint8_t { equal, different, undecided };

struct PairLimits {
  std::size_t gates = 0;                   ///< Of the window.
  int conflicts = 0;                       ///< For each size of the window.
  std::uint64_t work = ~std::uint64_t{0};  ///< For the solver's conflicts in all.
};

class PairProver {
 public:
  explicit PairProver(const Miter& miter)
      : miter_(miter), window_(miter), quick_solver_(miter), numbers_(miter.num_nodes()) {}

  /// Quick, and false where the two differ in too much logic to tell.
  [[nodiscard]] bool are_plainly_equal(Literal a, Literal b);
  /// Likewise, by a short search instead of a table.
  [[nodiscard]] bool are_equal_at_a_glance(Literal a, Literal b);
  [[nodiscard]] Finding decide(Literal a, Literal b, PairLimits limits);

  /// After `different`: input literals that, if all are true, tell the two apart.
  [[nodiscard]] std::span<const Literal> pattern() const { return pattern_; }
  /// After `equal`: whether the proof needed more than the logic in which the two differ.
  [[nodiscard]] bool has_grown() const { return has_grown_; }
  [[nodiscard]] std::uint64_t work() const { return work_ + quick_solver_.work(); }

 private:
  /// Tries all values of the window's leaves. If the two differ, `pattern_` says where.
  bool agree_on_every_row(Literal a, Literal b, std::span<const Node> leaves);
  Finding decide_quickly(Literal a, Literal b, PairLimits limits);
  Finding decide_with_solver(Literal a, Literal b, PairLimits limits);
  /// Numbers the nodes from 1 as they are met.
  std::uint32_t number(Node node);
  void forget_numbers();

  const Miter& miter_;
  ProofWindow window_;
  CircuitSolver quick_solver_;
  std::vector<std::uint32_t> numbers_;  // By node; 0 for none.
  std::vector<Node> numbered_;
  std::vector<std::uint64_t> tables_;
  std::vector<Literal> pattern_;
  bool has_grown_ = false;
  std::uint64_t work_ = 0;
};

}  // namespace dualmap
