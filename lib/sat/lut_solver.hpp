// A small clause-learning solver that reasons on truth tables directly.
//
// Rewiring asks millions of easy questions about a network that changes between them, and loading
// clauses into a general solver would take longer than the answers. Here a gate joins a question
// only once its output has a value, and the search ends as soon as every such value is justified.
// So a question costs what it touches, and an answer names only the inputs that matter.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "logic/lut_function.hpp"
#include "network/aig.hpp"
#include "sat/sat_solver.hpp"

namespace dualmap {

/// For gates of up to `width` inputs. The narrower, the quicker.
template <unsigned width>
class LutSolver {
 public:
  /// Variables 1 to `num_variables` - 1 start as inputs.
  void resize(std::uint32_t num_variables);

  /// Holds until the variable is defined again. The inputs must differ, and may be in any order.
  /// Variables of a high rank are decided first, which should be those near the question.
  void define(Node variable, const LutFunction& function, float rank);

  /// Can all of these literals be true?
  [[nodiscard]] SatResult solve(std::span<const Literal> goals, unsigned max_conflicts,
                                Work max_work = ~Work{0});
  /// After `satisfiable`: true literals, of which those of inputs suffice for the goals.
  [[nodiscard]] std::span<const Literal> assignment() const { return trail_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  using Function = BasicFunction<width>;
  using Table = TruthOf<width>;
  static constexpr std::uint8_t unset = 2;
  static constexpr std::uint32_t pins_per_gate = std::bit_ceil(width);
  static constexpr Work work_per_visit = width <= 2 ? 10 : 22;
  /// A gate's variable, or this bit with the place of a learnt clause. 0 for a decision.
  using Reason = std::uint32_t;
  static constexpr Reason clause_bit = Reason{1} << 31U;

  struct Variable {
    std::uint32_t level = 0;
    std::uint32_t place = 0;  ///< On the trail.
    Reason reason = 0;
    std::uint32_t first_pin = 0;  ///< The list of gate pins that read it, in this question.
    std::array<std::uint32_t, 2> first_watch{};
    float activity = 0;
    float rank = 0;
    bool is_gate = false;
    bool is_touched = false;
    bool is_attached = false;
    bool is_seen = false;
  };
  struct Level {
    std::uint32_t trail_start = 0;
    std::uint32_t open_start = 0;  ///< Of the gates that were open when it was decided.
  };

  void reset();
  void touch(Node variable);
  void attach(Node gate);
  void assign(Literal literal, Reason reason);
  [[nodiscard]] bool is_false(Literal literal) const {
    return values_[node_of(literal)] == (literal & 1U);
  }
  [[nodiscard]] Table possible_rows(Node gate) const;

  /// These return the reason of a conflict, or 0.
  Reason propagate();
  Reason propagate_gate(Node gate);
  Reason propagate_clauses(Literal falsified);

  /// Fills `causes_` with the variables that forced `implied`, or for 0 the conflict.
  void explain(Reason reason, Node implied);
  void explain_gate(Node gate, Node implied);
  void learn(Reason conflict);
  Reason store_learnt();
  void backtrack(std::uint32_t level);
  /// False if every gate is justified.
  bool decide();

  std::vector<Function> gates_;
  std::vector<Variable> variables_;
  std::vector<std::uint8_t> values_;
  std::vector<std::uint32_t> next_pin_;
  std::vector<Node> touched_;
  std::vector<Literal> trail_;
  std::size_t propagated_ = 0;
  std::vector<Level> levels_;
  std::vector<Node> open_;
  // For each clause: its size, the next clause on each of its two watch lists, and its literals.
  std::vector<std::uint32_t> clauses_;
  std::vector<Node> causes_;
  std::vector<Literal> learnt_;
  float bump_ = 0;
  Work work_ = 0;
};

}  // namespace dualmap
