// The loop over all tactics. It holds one best network, and feeds it back into each step.
// Mapped parts are seldom alike, so each is solved anew.
//
// The steps do not depend on the budget, which only says where they end. A step that a request to
// stop cuts short is dropped. So every run can be repeated, by the budget of its whole steps.
#pragma once

#include <cstdint>
#include <functional>

#include "search/tactic.hpp"

namespace dualmap {

/// What a saved level is worth.
struct DepthTerms {
  Time least_free_due = 0;  ///< Earlier than this gains nothing.
  /// Of a network whose free sinks come by that time. Less is better.
  std::function<double(double cost, Time free_arrival)> score;
};

/// Sinks without a deadline of their own are free, and share one.
struct SearchGoal {
  Schedule schedule;           ///< With `unconstrained` for the free sinks.
  std::vector<BoxArc> arcs{};  ///< In ticks.
  Time free_due = 0;
  DepthTerms usual;
  /// The first depth says little about a network that collapsing has remade.
  DepthTerms after_collapse;
  bool has_collapsed = false;  ///< The start, in an earlier search.
  bool is_from_lower_effort = false;
};

struct SearchResult {
  LutNetwork network;
  Trail trail;
  Time free_due = 0;
  std::uint64_t spent = 0;  ///< In units of the budget.
  bool has_converged = false;
  bool has_collapsed = false;
};

/// Hears of every step. `has_improved` tells whether it made the best network.
using SearchListener = std::function<void(std::string_view tactic, const LutNetwork& best,
                                          bool has_improved, std::uint64_t spent)>;

inline constexpr Work budget_unit = milliseconds;
struct Allowance {
  std::uint64_t usual = 0;
  std::uint64_t while_gaining = 0;  ///< See SearchPreset::work_per_site.
};
/// The budget, while the best network has this size.
using SearchBudget = std::function<Allowance(const SiteCount&)>;

/// Extends the trail that leads to `start`, unless that is empty.
[[nodiscard]] SearchResult search(LutNetwork start, Trail trail, const SearchGoal& goal,
                                  const SearchBudget& budget, std::uint64_t seed,
                                  const SearchContext& context, const SearchListener& listener);

}  // namespace dualmap
