// A small clause-learning solver that reasons on a miter's gates directly.
//
// Nearly all questions of a proof are easy, and a general solver takes longer to load them than
// this one takes to answer. A gate joins a question only once it has a value, and the search ends
// as soon as each 0 at a gate is explained by a 0 at a fanin. So a question costs what it touches.
// Rewiring has a solver of the same kind for LUTs; the proof does not rest on that one.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "proof/miter.hpp"
#include "sat/sat_solver.hpp"

namespace dualmap {

class CircuitSolver {
 public:
  explicit CircuitSolver(const Miter& miter) : miter_(miter), locals_(miter.num_nodes()) {}

  /// The `near` gates join at once, and so pass values up before any reader has asked for theirs.
  [[nodiscard]] SatResult find_difference(Literal a, Literal b, std::span<const Node> near,
                                          int max_conflicts, std::uint64_t max_work);
  /// After `satisfiable`: input literals that show the difference, whatever the other inputs are.
  [[nodiscard]] std::vector<Literal> list_true_inputs() const;
  /// In PairProver's units.
  [[nodiscard]] std::uint64_t work() const { return steps_ / steps_per_work; }

 private:
  // Literals below are over the question's own variables, of which 0 is the constant.
  static constexpr std::uint64_t steps_per_work = 5;
  static constexpr std::uint32_t not_queued = ~std::uint32_t{0};
  enum class Value : std::uint8_t { unset, holds, fails };

  /// Why a literal holds: up to two literals that fail, or a learnt clause.
  struct Reason {
    std::array<Literal, 2> literals{};
    std::uint32_t clause = 0;
  };
  struct alignas(64) Variable {
    double activity = 0;
    Node node = 0;
    std::array<Literal, 2> fanins{};  ///< Once it is attached.
    std::uint32_t first_pin =
        0;  ///< Of the attached gates that read it: twice the gate, plus side.
    std::array<std::uint32_t, 2> next_pin{};
    std::array<std::uint32_t, 2> first_watch{};
    Reason reason{};
    std::uint32_t level = 0;
    std::uint32_t place_in_queue = not_queued;
    bool awaits_attaching = false;
    bool is_attached = false;
    bool is_seen = false;
  };

  void reset();
  Literal localize(Literal literal);
  void attach(Node gate);
  [[nodiscard]] bool holds(Literal literal) const { return values_[literal] == Value::holds; }
  [[nodiscard]] bool fails(Literal literal) const { return values_[literal] == Value::fails; }

  /// These are false on a conflict, whose clause is then in `causes_`.
  bool imply(Literal literal, const Reason& reason);
  bool propagate();
  bool propagate_down(Literal literal);
  bool propagate_up(Literal literal);
  bool propagate_clauses(Literal failed);

  /// Appends the failing literals that forced the variable.
  void explain(const Reason& reason, Node implied);
  void learn();
  void drop_implied_literals();
  void backtrack(std::uint32_t level);
  Literal find_explanation(Node variable);
  /// The literal that explains the most active open gate, or 0.
  Literal choose_decision();
  SatResult solve(std::array<Literal, 2> goals, int& conflicts_left);

  void enqueue(Node variable);
  void sift_up(Node variable, std::uint32_t place);
  Node dequeue();

  const Miter& miter_;
  std::vector<Node> locals_;  // By the miter's node; 0 for none.
  std::vector<Variable> variables_;
  std::vector<Value> values_;  // By literal.
  std::vector<Literal> trail_;
  std::size_t propagated_ = 0;
  std::vector<std::uint32_t> level_starts_;
  std::vector<Node> queue_;  // A heap by activity. It has a fanin of every open gate.
  // For each clause: its size, the next clause on each of its two watch lists, and its literals.
  std::vector<std::uint32_t> clauses_;
  std::vector<Literal> causes_;
  std::vector<Literal> learnt_;
  double bump_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t work_limit_ = 0;  // What `work()` may reach in this question.
};

}  // namespace dualmap
