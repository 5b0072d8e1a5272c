// The only code that sees CaDiCaL, and so the only place where its versions differ.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>

namespace dualmap {

enum class SatResult : std::uint8_t { satisfiable, unsatisfiable, unknown };

/// Variables count from 1, and a negative number is the negation of its variable.
class SatSolver {
 public:
  /// Simplifying the clauses pays only where the search is long.
  enum class Search : std::uint8_t { brief, extended };

  explicit SatSolver(Search search);
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;
  ~SatSolver();

  void add_clause(std::span<const int> literals);
  void add_clause(std::initializer_list<int> literals) { add_clause(std::span(literals)); }
  [[nodiscard]] SatResult solve(std::initializer_list<int> assumptions, int max_conflicts);
  /// After `satisfiable`, until the next clause.
  [[nodiscard]] bool value(int variable) const;
  /// In all calls so far.
  [[nodiscard]] std::uint64_t conflicts() const;

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace dualmap
