// Spends work where it has paid. Each tactic gets a share that follows its recent gain for the work
// that it took, and never less than a small part of its own share, since what fails on one network
// may succeed on the next. A tactic that stops gaining is given longer steps.
#pragma once

#include <span>
#include <vector>

#include "search/tactic.hpp"

namespace dualmap {

/// A tactic that has saved this share of the cost, or of the lateness, goes again at once.
inline constexpr double rich_gain = 0.04;

class Scheduler {
 public:
  /// They begin in their order, each after the work has reached its part of `ramp`.
  Scheduler(std::span<const Tactic> tactics, Work ramp);

  /// The tactic that is furthest behind its share.
  [[nodiscard]] std::size_t next() const;
  [[nodiscard]] double factor(std::size_t tactic) const { return accounts_[tactic].factor; }
  /// `gain` is a share of the cost; `may_grow` tells whether a longer step would be affordable.
  void record(std::size_t tactic, double gain, const StepResult& step, bool may_grow);

 private:
  struct Account {
    double share = 0;
    double gain = 0;  ///< Both fade.
    double work = 0;
    double debt = 0;
    double factor = 1;
    bool is_repeatable = true;
  };

  [[nodiscard]] double weight(const Account& account) const;

  std::vector<Account> accounts_;
};

}  // namespace dualmap
