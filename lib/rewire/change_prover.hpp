// Decides whether a new function for the pivot leaves every observed signal as it was.
#pragma once

#include <span>
#include <variant>

#include "rewire/pivot.hpp"
#include "sat/lut_solver.hpp"

namespace dualmap {

struct NewFunction {
  Signal id = 0;
  LutFunction function;
};
/// The new LUTs, and last the pivot.
using Change = std::span<const NewFunction>;

class ChangeProver {
 public:
  ChangeProver(const LiveNetwork& network, unsigned lut_size);

  /// After a signal's function has changed.
  void refresh(Signal id);

  /// Looks for an input that shows the change: at the pivot itself if `followers` is empty.
  [[nodiscard]] SatResult find_difference(Change change,
                                          std::span<const Pivot::Follower> followers);
  [[nodiscard]] std::span<const Literal> counterexample() const {
    return std::visit([](const auto& solver) { return solver.assignment(); }, solver_);
  }
  [[nodiscard]] Work work() const { return work_; }

 private:
  void define(Node variable, const LutFunction& function, Signal like);
  Node add_gate(const LutFunction& function, Signal like);

  const LiveNetwork& network_;
  std::variant<LutSolver<truth_variables>, LutSolver<max_lut_size>> solver_;
  Work work_ = 0;
  Node next_variable_ = 0;
  std::vector<Node> copies_;  // By signal: its variable after the change, or 0.
};

}  // namespace dualmap
