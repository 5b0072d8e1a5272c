// Decides whether a new function for the pivot leaves every observed cell as it was.
#pragma once

#include <span>

#include "base/small_list.hpp"
#include "rewire/pivot.hpp"
#include "sat/lut_solver.hpp"

namespace dualmap {

struct NewFunction {
  CellId id = 0;
  LutFunction function;
};
/// The new LUTs, and last the pivot.
using Change = SmallList<NewFunction, max_lut_size>;

class ChangeProver {
 public:
  explicit ChangeProver(const LiveNetwork& network);

  /// After a cell's function has changed.
  void refresh(CellId id);

  /// Looks for an input that shows the change: at the pivot itself if `followers` is empty.
  [[nodiscard]] SatResult find_difference(const Change& change,
                                          std::span<const Pivot::Follower> followers);
  [[nodiscard]] std::span<const Literal> counterexample() const { return solver_.assignment(); }
  [[nodiscard]] Work work() const { return solver_.work(); }

 private:
  Node add_gate(const LutFunction& function, CellId like);

  const LiveNetwork& network_;
  LutSolver solver_;
  Node next_variable_ = 0;
  std::vector<Node> copies_;  // By cell: its variable after the change, or 0.
};

}  // namespace dualmap
