#include "flow/mapper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <optional>
#include <tuple>
#include <utility>

#include "cover/build_netlist.hpp"
#include "dualmap/error.hpp"
#include "flow/depth_trade.hpp"
#include "flow/idle_options.hpp"
#include "flow/passes.hpp"
#include "flow/recorder.hpp"
#include "flow/subject.hpp"
#include "pack/lut6_2_pairs.hpp"
#include "pack/pair_netlist.hpp"
#include "resyn/regroup_trees.hpp"
#include "target/legality.hpp"
#include "timing/report.hpp"

namespace dualmap {
namespace {

struct Candidate {
  Netlist netlist;
  std::vector<LateSink> late;
  double cost = 0;
  double delay = 0;       ///< The latest arrival.
  double free_delay = 0;  ///< The same among the sinks that have no required time.
};

bool is_loose(const MapParams& params) {
  return params.goal == Goal::area || params.relax > 0 || given_limit(params);
}

Plan with_least_depth(Plan plan) {
  plan.params.goal = Goal::depth;
  plan.params.depth.reset();
  plan.params.delay.reset();
  plan.params.relax = 0;
  return plan;
}

/// Annealing gives no guarantee that more choices or more slack end better. So the mappings that
/// the user would get without them compete.
class Mapper {
 public:
  Mapper(const Circuit& circuit, const Architecture& arch, const Observer& observer,
         Recorder& recorder)
      : circuit_(circuit),
        arch_(arch),
        observer_(observer),
        recorder_(recorder),
        timing_(make_timing(circuit, arch)) {}

  Candidate map(const Plan& plan) {
    const MapParams& params = plan.params;
    if (params.depth && !timing_.counts_levels) {
      throw Error(
          "a depth cannot be asked for where LUT delays or input arrivals are given: ask for a "
          "delay");
    }
    attempts_left_ = (plan.plain ? 2 : 1) * (is_loose(params) ? 2 : 1);
    // First, since it may refuse the file's choices.
    if (plan.plain) {
      subjects_ = optimized_subjects(circuit_, params, observer_);
      recorder_.end_phase("optimize");
    }
    const Plan& plain = plan.plain ? *plan.plain : plan;
    Candidate shallowest = attempt(with_least_depth(plain), prepare(plain)).value();
    std::optional<Candidate> best;
    if (is_loose(params)) {
      set_limit(params, shallowest);
      if (params.relax > 0 || leaves_slack()) offer(best, attempt(plain, prepare(plain)));
      offer(best, shallowest);
    }
    if (!plan.plain && !is_loose(params)) return shallowest;
    if (plan.plain) {
      Candidate optimized =
          attempt_with_choices(with_least_depth(plan), shallowest.free_delay).value();
      if (!is_loose(params)) {
        return std::move(is_good_trade(optimized, shallowest) ? optimized : shallowest);
      }
      if (params.relax > 0) free_limit_ = std::max(best.value().free_delay, shallowest.free_delay);
      offer(best, std::move(optimized));
      offer(best, attempt_with_choices(plan, free_limit_));
    }
    if (best) return std::move(*best);
    throw Error(fmt::format("{0} {1:.10g} cannot be met: the least {0} found is {2:.10g}",
                            params.depth ? "depth" : "delay", limit_.value_or(0), least_delay_));
  }

 private:
  void set_limit(const MapParams& params, const Candidate& shallowest) {
    limit_ = given_limit(params);
    if (params.relax == 0) return;
    free_limit_ = shallowest.free_delay + std::max(shallowest.free_delay, 0.0) * params.relax / 100;
  }

  /// Whether the limit allows more than the plain graph's least delay.
  [[nodiscard]] bool leaves_slack() const {
    return !limit_ || !circuit_.output_required.empty() ||
           timing_.due_ticks(*limit_) > timing_.due_ticks(least_round_delay_);
  }

  [[nodiscard]] bool is_within(double delay, std::optional<double> limit) const {
    return !limit || delay <= *limit + time_tolerance / timing_.ticks_per_unit;
  }

  /// Within the limits, required times count first, then the cost, then the delay.
  void offer(std::optional<Candidate>& best, std::optional<Candidate> other) const {
    if (!other || !is_within(other->delay, limit_) || !is_within(other->free_delay, free_limit_)) {
      return;
    }
    const auto rank = [](const Candidate& c) { return std::tuple(c.late.size(), c.cost, c.delay); };
    if (!best || rank(*other) < rank(*best)) best = std::move(other);
  }

  [[nodiscard]] bool is_good_trade(const Candidate& optimized, const Candidate& plain) const {
    if (optimized.late.size() != plain.late.size())
      return optimized.late.size() < plain.late.size();
    const double ratio = plain.free_delay > 0 ? optimized.free_delay / plain.free_delay : 1;
    return is_within(optimized.free_delay, plain.free_delay) &&
           trade_score(optimized.cost, ratio) <= plain.cost;
  }

  /// Sinks without a required time need be no earlier than `plain_delay`.
  std::optional<Candidate> attempt_with_choices(Plan plan, std::optional<double> plain_delay) {
    timing_.plain_deadline.reset();
    if (plain_delay) timing_.plain_deadline = timing_.due_ticks(*plain_delay);
    Subject subject = choose_subject(plan);
    return attempt(std::move(plan), std::move(subject));
  }

  /// Also lowers the deadline, where that is cheap.
  Subject choose_subject(Plan plan) {
    set_timing(plan, timing_);
    std::optional<DepthTrade> best;
    Subject* chosen = &subjects_.back();
    for (Subject& subject : subjects_) {
      if (subjects_.size() == 1) break;
      const std::optional<DepthTrade> trade = survey_depths(subject.graph, arch_, plan, recorder_);
      if (!trade || (best && trade->score >= best->score)) continue;
      best = trade;
      chosen = &subject;
    }
    if (best) timing_.plain_deadline = best->deadline;
    if (attempts_left_ > 1) return *chosen;
    Subject last = std::move(*chosen);
    subjects_.clear();
    return last;
  }

  Subject prepare(const Plan& plan) {
    Subject subject = prepare_subject(circuit_, plan.params);
    recorder_.end_phase("balance");
    return subject;
  }

  /// Nothing if the graph cannot meet the depth or delay that was asked for.
  std::optional<Candidate> attempt(Plan plan, Subject subject) {
    set_timing(plan, timing_);
    const double progress = progress_done_;
    progress_done_ += (1 - progress) / attempts_left_--;
    recorder_.set_progress_range(progress, progress_done_);
    Candidate result;
    {
      const Subject covered = std::move(subject);  // Freed with the cover, before the pairing.
      Cover cover(covered.graph, plan.costs);
      Deadlines deadlines = run_passes(cover, arch_, plan, recorder_);
      least_round_delay_ = deadlines.least_delay;
      least_delay_ = std::min(least_delay_, deadlines.least_delay);
      if (!deadlines.meets_limit) return std::nullopt;
      result.late = std::move(deadlines.late);
      plan.timing.sink_due = std::move(cover.deadlines);
      cover.release_costs();
      result.netlist = build_netlist(cover, covered.inner_nets);
    }
    if (plan.regroup_trees) {
      regroup_trees(result.netlist, plan.timing, plan.area_cuts.lut_size, pair_saving(arch_));
    }
    recorder_.end_phase("netlist");
    recorder_.set_progress_range(progress_done_, progress_done_);
    if (plan.pair_at_end) pair(result.netlist, plan);
    measure(result);
    return result;
  }

  void pair(Netlist& netlist, const Plan& plan) {
    pair_netlist(netlist, arch_, plan.timing, plan.pairing);
    if (plan.params.lut6_2) {
      pair_for_lut6_2(netlist, circuit_, arch_, plan.timing.delays,
                      timed_luts(netlist, plan.timing));
    }
    recorder_.end_phase("pair");
  }

  void measure(Candidate& candidate) {
    const Netlist& netlist = candidate.netlist;
    const std::vector<double> arrivals = arrival_times(circuit_, netlist, arch_);
    candidate.delay = latest_arrival(netlist, arrivals);
    least_delay_ = std::min(least_delay_, candidate.delay);
    candidate.free_delay = timing_.origin;
    for (std::size_t i = 0; i < timing_.sink_due.size(); ++i) {
      if (timing_.sink_due[i] != unconstrained) continue;
      candidate.free_delay = std::max(candidate.free_delay, arrivals[netlist.sinks[i]]);
    }
    const auto paired = std::ranges::count_if(
        netlist.luts, [](const Lut& lut) { return lut.partner != no_partner; });
    candidate.cost = static_cast<double>(netlist.luts.size()) -
                     pair_saving(arch_) * static_cast<double>(paired) / 2;
  }

  /// In ticks. It absorbs the error of decimal fractions in binary.
  static constexpr double time_tolerance = 1e-6;

  const Circuit& circuit_;
  const Architecture& arch_;
  const Observer& observer_;
  Recorder& recorder_;
  Timing timing_;
  std::vector<Subject> subjects_;
  std::optional<double> limit_;
  std::optional<double> free_limit_;
  double least_round_delay_ = 0;
  double least_delay_ = std::numeric_limits<double>::infinity();
  int attempts_left_ = 1;
  double progress_done_ = 0;
};

void warn_of_late_outputs(const Circuit& circuit, const std::vector<LateSink>& late,
                          const Observer& observer) {
  if (late.empty() || !observer.warning) return;
  const std::size_t output = late.front().sink;
  observer.warning(
      fmt::format("output '{}' is required at {:.10g}, but the earliest time found is {:.10g}{}",
                  circuit.names[circuit.output_names[output]],
                  circuit.output_required[output].value_or(0), late.front().arrival,
                  late.size() > 1 ? fmt::format("; {} outputs are late in all", late.size()) : ""));
}

}  // namespace

MappedCircuit map_circuit(const Circuit& circuit, const Architecture& arch, const MapParams& params,
                          const Observer& observer) {
  return map_by_plan(circuit, arch, make_plan(arch, params), observer);
}

MappedCircuit map_by_plan(const Circuit& circuit, const Architecture& arch, const Plan& preset,
                          const Observer& observer) {
  if (preset.params.lut6_2 && preset.pair_at_end) require_lut6_2_sites(arch);
  MappedCircuit result;
  result.stats.architecture = arch;
  result.stats.params = preset.params;
  Recorder recorder(result.stats, observer);
  if (observer.warning) {
    for (const std::string& message : describe_idle_options(preset, arch))
      observer.warning(message);
  }
  Candidate best = Mapper(circuit, arch, observer, recorder).map(preset);
  warn_of_late_outputs(circuit, best.late, observer);
  result.netlist = std::move(best.netlist);
  result.late = std::move(best.late);
  recorder.set_progress_range(1, 1);
  recorder.finish(result.netlist);
  return result;
}

}  // namespace dualmap
