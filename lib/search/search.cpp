#include "search/search.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/random.hpp"
#include "network/sort_network.hpp"
#include "search/improve_part.hpp"
#include "search/scheduler.hpp"
#include "timing/box_timing.hpp"

namespace dualmap {
namespace {

struct Lead {
  TimedNetwork logic;
  Time free_due = 0;
  Merit merit;
  Trail trail;
  std::size_t steps_in_leg = 0;
};

/// Of all turns so far.
struct Progress {
  Work work = 0;
  double saving = 0;
};

/// Hands the trail on, with the step between the two.
void continue_trail(Lead& from, Lead& to, const Tactic& tactic, std::optional<Remapped> remapped) {
  // A long trail takes longer legs, so that its memory grows slowly.
  constexpr std::size_t luts_per_further_step = 250'000;
  Trail& trail = to.trail = std::move(from.trail);
  if (remapped) {
    if (tactic.rebuilding == Rebuilding::restart) {
      trail.assign(1, {});
    } else {
      start_leg(trail, from.logic.network);
    }
    trail.back().derivation = std::move(remapped->derivation);
    start_leg(trail, remapped->network);
  }
  // A step that found nothing leaves the sites as they were.
  if (tactic.collapses() && tactic.division == Division::whole && to.merit < from.merit)
    trail.back().has_collapsed = true;
  to.steps_in_leg = from.steps_in_leg + 1;
  if (to.steps_in_leg <= count_luts(trail) / luts_per_further_step) return;
  start_leg(trail, to.logic.network);
  to.steps_in_leg = 0;
}

class Search {
 public:
  Search(const SearchGoal& goal, const SearchBudget& budget, std::uint64_t seed,
         const SearchContext& context, const SearchListener& listener, std::size_t luts)
      : goal_(goal),
        preset_(context.preset),
        pacing_(preset_.pacing),
        budget_(budget),
        context_(context),
        listener_(listener),
        random_(seed),
        site_tactics_(preset_.for_sites, pacing_, pacing_.ramp_per_lut * luts),
        depth_tactics_(preset_.for_depth, pacing_, 0) {}

  SearchResult run(LutNetwork start, Trail trail) && {
    if (!trail.empty()) start_leg(trail, start);
    best_ = make_lead(std::move(start), std::move(trail), goal_.free_due);
    const bool resumes = goal_.is_from_lower_effort && !has_collapsed_ && !preset_.resuming.empty();
    for (const Tactic& tactic : resumes ? preset_.resuming : preset_.opening) open_with(tactic);
    std::uint64_t next_trade = 0;
    if (!can_afford_long_steps())
      next_trade = pacing_.first_trade_per_lut * best_.logic.network.luts.size() / budget_unit;
    while (goes_on()) {
      if (best_.merit.lateness > 0) {
        take_turn(depth_tactics_, preset_.for_depth);
      } else if (spent_ >= next_trade) {
        while (best_.free_due > terms().least_free_due && trade_for_depth()) {
        }
        ++trades_;
        next_trade = pacing_.trade_interval * spent_ +
                     pacing_.ramp_per_lut * best_.logic.network.luts.size() / budget_unit + 1;
      } else {
        take_turn(site_tactics_, preset_.for_sites);
      }
    }
    const bool has_converged = this->has_converged();
    return {std::move(best_.logic.network),
            std::move(best_.trail),
            best_.free_due,
            spent_,
            has_converged,
            has_collapsed_};
  }

 private:
  [[nodiscard]] bool has_converged() const {
    const Work luts = std::min<Work>(best_.logic.network.luts.size(), 10'000);
    return (spent_ - last_gain_) * budget_unit >= pacing_.patience * luts * luts;
  }
  [[nodiscard]] bool goes_on() const {
    const Allowance allowed = budget_(best_.logic.network.count());
    return (spent_ < allowed.usual || (spent_ < allowed.while_gaining && is_gaining())) &&
           !is_stopped_ && !has_converged();
  }
  [[nodiscard]] bool is_gaining() const {
    const Progress& now = progress_.back();
    if (now.work <
        std::max(pacing_.least_trial, pacing_.trial_per_lut * best_.logic.network.luts.size()))
      return true;
    const Progress& half =
        *std::prev(std::ranges::upper_bound(progress_, now.work / 2, {}, &Progress::work));
    const double price =
        std::max(static_cast<double>(preset_.work_per_site),
                 static_cast<double>(100 * preset_.work_per_percent) / (best_.merit.cost + 1));
    return (now.saving - half.saving) * price >= static_cast<double>(now.work - half.work);
  }

  [[nodiscard]] const DepthTerms& terms() const {
    return has_collapsed_ ? goal_.after_collapse : goal_.usual;
  }

  [[nodiscard]] Lead make_lead(LutNetwork network, Trail trail, Time free_due) const {
    Lead lead{{std::move(network), goal_.schedule}, free_due, {}, std::move(trail)};
    std::ranges::replace(lead.logic.schedule.deadlines, unconstrained, free_due);
    if (!goal_.arcs.empty()) {
      lead.logic.network.arcs = goal_.arcs;
      lead.logic.network = sort_network(lead.logic.network);
      pair_again(lead.logic, context_);
    }
    lead.logic.network.check_invariants();
    lead.merit = merit_of(lead.logic, context_.target);
    return lead;
  }

  [[nodiscard]] Work step_limit(const Lead& lead) const {
    const Work per_lut =
        lead.merit.lateness > 0 ? pacing_.least_late_step_per_lut : pacing_.least_step_per_lut;
    return std::max({pacing_.least_step, per_lut * best_.logic.network.luts.size(),
                     spent_ * budget_unit / pacing_.steps_in_history});
  }

  [[nodiscard]] bool can_afford_long_steps() const {
    const Work factor = best_.merit.lateness > 0 ? preset_.factor_for_limit : 1;
    return best_.logic.network.luts.size() <= factor * preset_.most_luts_at_once;
  }
  [[nodiscard]] bool can_afford(const Tactic& tactic) const {
    return !tactic.is_long_step() || can_afford_long_steps();
  }

  /// Each step shares the slack at the boxes anew.
  TimedNetwork without_arcs(const TimedNetwork& logic) {
    TimedNetwork cut{logic.network, cut_at_boxes(logic.network, logic.scale(context_.target.delays),
                                                 logic.schedule.deadlines, random_.below(101))};
    cut.network.arcs.clear();
    cut.schedule.uses = logic.schedule.uses;
    return cut;
  }

  /// Moves the lead on unless that makes it worse. The step keeps no network.
  StepResult advance(Lead& lead, const Tactic& tactic, double factor) {
    const TimedNetwork cut = goal_.arcs.empty() ? TimedNetwork{} : without_arcs(lead.logic);
    StepResult step = take_step(goal_.arcs.empty() ? lead.logic : cut, tactic,
                                {factor, step_limit(lead)}, random_.next64(), context_);
    is_stopped_ = context_.should_stop && context_.should_stop();
    if (is_stopped_) return {};
    spent_ += step.work / budget_unit + 1;
    Lead next = make_lead(std::move(step.network), {}, lead.free_due);
    if (is_progress(next.merit, lead.merit, tactic)) {
      if (!lead.trail.empty()) continue_trail(lead, next, tactic, std::move(step.remapped));
      lead = std::move(next);
    }
    return {{}, step.work, step.coverage, {}, step.share_taken};
  }

  void report(const Tactic& tactic, bool has_improved) {
    if (has_improved) last_gain_ = spent_;
    if (!is_stopped_) listener_(tactic.name, best_.logic.network, has_improved, spent_);
  }

  StepResult improve_best(const Tactic& tactic, double factor) {
    const Merit before = best_.merit;
    StepResult step = advance(best_, tactic, factor);
    report(tactic, best_.merit < before);
    if (tactic.collapses() && best_.merit.cost < pacing_.collapsed_share * before.cost) {
      has_collapsed_ = true;
    }
    return step;
  }

  void open_with(const Tactic& tactic) {
    if (best_.merit.lateness > 0 || !can_afford(tactic) ||
        (tactic.rebuilding == Rebuilding::restart && has_collapsed_))
      return;
    while (goes_on()) {
      const double before = best_.merit.cost;
      const double share_taken = improve_best(tactic, 1).share_taken;
      const double wanted = tactic.rebuilding == Rebuilding::remap
                                ? pacing_.steady_gain
                                : pacing_.rich_gain * share_taken;
      if (tactic.rebuilding == Rebuilding::restart || best_.merit.cost > (1 - wanted) * before)
        return;
    }
  }

  void take_turn(Scheduler& scheduler, std::span<const Tactic> tactics) {
    const std::size_t index =
        scheduler.next([&](std::size_t each) { return can_afford(tactics[each]); });
    const Merit before = best_.merit;
    const StepResult step = improve_best(tactics[index], scheduler.factor(index));
    progress_.push_back({progress_.back().work + step.work,
                         progress_.back().saving + std::max(before.cost - best_.merit.cost, 0.0)});
    const double left = before.lateness > 0 ? static_cast<double>(best_.merit.lateness) /
                                                  static_cast<double>(before.lateness)
                                            : best_.merit.cost / before.cost;
    scheduler.record(index, std::max(1 - left, 0.0), step, step.work < step_limit(best_));
  }

  /// One step, and further ones while rewiring takes most of the lateness away.
  void press(Lead& rival, const Tactic& tactic) {
    for (bool is_rapid = true; is_rapid && rival.merit.lateness > 0 && goes_on();) {
      const auto before = static_cast<double>(rival.merit.lateness);
      advance(rival, tactic, 1);
      report(tactic, false);
      is_rapid = tactic.rebuilding == Rebuilding::none &&
                 static_cast<double>(rival.merit.lateness) <= pacing_.rapid_share * before;
    }
  }

  /// Lets a shallower network challenge the best. Returns whether that saved a level.
  bool trade_for_depth() {
    const Time level = context_.target.delays.single[context_.lut_size];
    const Time aim = best_.free_due - std::max(level, best_.free_due / pacing_.trade_divisor);
    Lead rival = make_lead(best_.logic.network, best_.trail, std::max(aim, terms().least_free_due));
    const Tactic* last = &preset_.for_trade.front();
    for (const Tactic& tactic : preset_.for_trade) {
      if (rival.merit.lateness == 0 || !goes_on()) break;
      if ((tactic.collapses() && !has_collapsed_) || !can_afford(tactic)) continue;
      const auto before = static_cast<double>(rival.merit.lateness);
      press(rival, *(last = &tactic));
      // Where rewiring hardly moves it, the dearer tactics seldom get there.
      const bool is_stuck =
          static_cast<double>(rival.merit.lateness) > pacing_.stuck_share * before;
      if (tactic.rebuilding == Rebuilding::none && is_stuck && !has_collapsed_ && trades_ == 0)
        break;
    }
    const Time reached = rival.free_due + rival.merit.worst_lateness;
    // Splitting may miss the level, and yet find a smaller structure.
    const bool is_shallower = reached < best_.free_due;
    if (!is_shallower && (reached > best_.free_due || rival.merit.cost >= best_.merit.cost))
      return false;
    rival = make_lead(std::move(rival.logic.network), std::move(rival.trail), reached);
    const auto wins = [&] {
      return rival.merit.lateness == 0 && terms().score(rival.merit.cost, reached) <=
                                              terms().score(best_.merit.cost, best_.free_due);
    };
    const auto may_win = [&](double hoped_saving) {
      return terms().score(rival.merit.cost - hoped_saving, reached) <
             terms().score(best_.merit.cost, best_.free_due);
    };
    // The best has had more care, so the rival gets some too.
    double hoped_saving =
        pacing_.regained_share * (rival.merit.cost - best_.merit.cost) + pacing_.regained_sites;
    for (double factor = 1; !wins() && may_win(hoped_saving) && goes_on(); factor *= 2) {
      const double before = rival.merit.cost;
      advance(rival, preset_.for_sites.front(), factor);
      report(*last, false);
      hoped_saving = 2 * (before - rival.merit.cost);
    }
    if (!wins()) return false;
    best_ = std::move(rival);
    last_gain_ = spent_;
    listener_(last->name, best_.logic.network, true, spent_);
    return is_shallower;
  }

  const SearchGoal& goal_;
  const SearchPreset& preset_;
  const Pacing& pacing_;
  const SearchBudget& budget_;
  const SearchContext& context_;
  const SearchListener& listener_;
  Random random_;
  Scheduler site_tactics_;
  Scheduler depth_tactics_;
  Lead best_;
  std::vector<Progress> progress_{1};
  std::uint64_t spent_ = 0;
  std::uint64_t last_gain_ = 0;
  unsigned trades_ = 0;
  bool has_collapsed_ = goal_.has_collapsed;
  bool is_stopped_ = false;
};

}  // namespace

SearchResult search(LutNetwork start, Trail trail, const SearchGoal& goal,
                    const SearchBudget& budget, std::uint64_t seed, const SearchContext& context,
                    const SearchListener& listener) {
  const std::size_t luts = start.luts.size();
  return Search(goal, budget, seed, context, listener, luts)
      .run(std::move(start), std::move(trail));
}

}  // namespace dualmap
