// Holds the best form of a design so far.
//
// What a form costs depends on the logic around it, so nothing but the mapper can tell. Each form
// is therefore mapped on trial, for the user's target and goal, and stays only if it is cheaper and
// keeps the period. The flow's own keeper cannot judge this, since its candidates all belong to one
// circuit, and forms differ in their boxes.
#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "flow/flow.hpp"

namespace dualmap {

/// What a form may do, beyond being cheaper in the first form's period.
struct Terms {
  double least_saving = 0;  ///< As a share of the cost.
  /// It is a new way to build operators. Then it may miss the period by a hair, and where it is
  /// much faster, it may spend that time on sites.
  bool is_new_structure = false;
  /// It may take a longer period, if it saves a large part of the design and more than it slows it.
  bool may_trade = false;
};

/// With so much more spare delay.
[[nodiscard]] Architecture eased(Architecture arch, double ease);

class FormKeeper {
 public:
  /// The first form sets the period. Trials map by `params`, but at no more than the standard
  /// effort, and without a search.
  FormKeeper(const Circuit& first, const Architecture& arch, const MapParams& params);

  /// Says whether it is the best now.
  bool offer(const Circuit& form, Terms terms = {});
  /// The same for the best of a keeper that has had the same first form and parameters.
  bool offer_best_of(FormKeeper other, Terms terms) {
    return keep_if_better(std::move(other.best_), terms);
  }

  /// Calls `offer_changes` for each change or, where the design is too large for so many trials,
  /// for batches of them. Says whether any call has succeeded. One list of `lists` gets its share.
  template <typename Change, typename OfferChanges>
  bool try_each(const std::vector<Change>& changes, OfferChanges offer_changes,
                unsigned lists = 1) {
    const std::size_t trials = affordable_trials(lists);
    const std::size_t batch = (changes.size() + trials - 1) / trials;
    bool has_changed = false;
    for (std::size_t first = 0; first < changes.size(); first += batch)
      has_changed |=
          offer_changes(std::span(changes).subspan(first, std::min(batch, changes.size() - first)));
    most_missed_saving_ = std::max(most_missed_saving_, std::exchange(missed_saving_, 0));
    return has_changed;
  }
  /// Whether the trials so far have been few, for the design's size and the effort.
  [[nodiscard]] bool affords_more() const { return trials_ < affordable_trials(1); }
  /// How often to go through a list, since a change that was refused may pay after others.
  [[nodiscard]] unsigned passes() const { return effort_ >= Effort::high ? 2 : 1; }
  /// Whether the forms of one list that were too slow would together have saved enough for a trade.
  [[nodiscard]] bool has_missed_trade() const;

  [[nodiscard]] const Circuit& circuit() const { return best_.circuit; }
  [[nodiscard]] const LutNetwork& network() const { return best_.mapped.netlist; }
  [[nodiscard]] double cost() const { return best_.cost; }
  /// The spare delay, beyond the architecture's, with which the best form was mapped.
  [[nodiscard]] double ease() const { return best_.ease; }

 private:
  struct Trial {
    Circuit circuit;
    MappedCircuit mapped;
    double ease = 0;
    double cost = 0;

    [[nodiscard]] double delay() const { return mapped.stats.delay; }
  };

  [[nodiscard]] Trial run_trial(const Circuit& form, double ease) const;
  [[nodiscard]] double score(const Trial& trial) const;
  [[nodiscard]] std::size_t affordable_trials(unsigned lists) const;
  bool keep_if_better(Trial trial, Terms terms);

  const Architecture& arch_;
  Effort effort_;
  MapParams trial_params_;
  Trial best_;
  std::size_t trials_ = 0;
  double period_ = 0;        // That a form may have.
  double eased_period_ = 0;  // That a faster one is given.
  double delay_price_ = 0;   // As a share of the cost, for each unit below the period.
  double timely_cost_ = 0;   // Of the best form that has kept the period.
  double limit_for_new_ = std::numeric_limits<double>::infinity();  // Set by the user's limit.
  double missed_saving_ = 0;  // By the forms of the present list.
  double most_missed_saving_ = 0;
  bool is_period_free_ = false;  // The user has said nothing about it.
};

}  // namespace dualmap
