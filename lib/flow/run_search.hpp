// Sets the search's goal and limits from the plan, and makes a candidate of its result.
#pragma once

#include <atomic>
#include <optional>

#include "base/stopwatch.hpp"
#include "flow/keeper.hpp"

namespace dualmap {

/// The search saves no level below this time, unless it has collapsed the network.
[[nodiscard]] Time least_searched_time(const Plan& plan, double plain_delay);

/// The searches of one mapping. They share its budget and time limit, which runs from now.
class Searches {
 public:
  /// Notes in `stats` why they ended, and the budget that repeats them.
  Searches(Recorder& recorder, const Observer& observer, MapStats& stats)
      : recorder_(recorder), observer_(observer), stats_(stats) {}

  /// Goes on from the keeper's leader. Only the last may take all of a budget that the user gave.
  [[nodiscard]] std::optional<Candidate> run(const Plan& plan, Keeper& keeper, bool is_last);

  /// The plan, with mappings that end at its time limit, unless they may be needed to meet a depth
  /// or a required time.
  [[nodiscard]] Plan hurry(Plan plan) const;

  [[nodiscard]] std::uint64_t spent() const { return spent_; }
  /// Whether the user's budget, time or patience has run out.
  [[nodiscard]] bool is_over(const Plan& plan) {
    return (plan.params.budget && spent_ >= *plan.params.budget) || should_stop(plan);
  }

 private:
  [[nodiscard]] SearchBudget choose_budget(const Plan& plan, const Keeper& keeper,
                                           bool is_last) const;
  bool should_stop(const Plan& plan);
  void show_best(const LutNetwork& network) const;

  Recorder& recorder_;
  const Observer& observer_;
  MapStats& stats_;
  Stopwatch since_start_;
  std::uint64_t spent_ = 0;
  std::atomic<SearchEnd> cut_short_ = SearchEnd::not_run;
};

}  // namespace dualmap
