// Spends work where it has paid. Each tactic gets a share that follows its recent gain for the work
// that it took, and never less than a small part of its own share, since what fails on one network
// may succeed on the next. A tactic that stops gaining is given longer steps.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "search/tactic.hpp"

namespace dualmap {

class Scheduler {
 public:
  /// They begin in their order, each after the work has reached its part of `ramp`.
  Scheduler(std::span<const Tactic> tactics, const Pacing& pacing, Work ramp);

  /// Of the tactics that are affordable, the one that is furthest behind its share.
  [[nodiscard]] std::size_t next(const std::function<bool(std::size_t)>& is_affordable) const;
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

  Pacing pacing_;
  std::vector<Account> accounts_;
};

}  // namespace dualmap
