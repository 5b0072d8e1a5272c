#include "sat/sat_solver.hpp"

#include <cadical.hpp>

namespace dualmap {

/// Older releases have no counter of conflicts, but offer each learned clause.
struct SatSolver::Engine final : CaDiCaL::Learner {
  bool learning(int /*size*/) override {
    ++conflicts;
    return false;
  }
  void learn(int /*literal*/) override {}

  CaDiCaL::Solver cadical;
  std::uint64_t conflicts = 0;
};

SatSolver::SatSolver(Search search) : engine_(std::make_unique<Engine>()) {
  CaDiCaL::Solver& cadical = engine_->cadical;
  // Profiling reads the clock in each call. Factoring, new in release 3, numbers variables of its
  // own among ours. A release ignores the options that it lacks.
  for (const char* option : {"lucky", "walk", "profile", "factor"}) cadical.set(option, 0);
  if (search == Search::brief) cadical.set("inprocessing", 0);
  cadical.set("quiet", 1);
  cadical.connect_learner(engine_.get());
}

SatSolver::~SatSolver() = default;

void SatSolver::add_clause(std::span<const int> literals) {
  for (const int literal : literals) engine_->cadical.add(literal);
  engine_->cadical.add(0);
}

SatResult SatSolver::solve(std::initializer_list<int> assumptions, int max_conflicts) {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  for (const int literal : assumptions) engine_->cadical.assume(literal);
  engine_->cadical.limit("conflicts", max_conflicts);
  const int status = engine_->cadical.solve();
  if (status == satisfiable) return SatResult::satisfiable;
  return status == unsatisfiable ? SatResult::unsatisfiable : SatResult::unknown;
}

bool SatSolver::value(int variable) const { return engine_->cadical.val(variable) > 0; }

std::uint64_t SatSolver::conflicts() const { return engine_->conflicts; }

}  // namespace dualmap
