#include "map/mapper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "arch/legality.hpp"
#include "dualmap/error.hpp"
#include "map/build_netlist.hpp"
#include "map/depth_trade.hpp"
#include "map/lut6_2_pairs.hpp"
#include "map/pair_netlist.hpp"
#include "map/passes.hpp"
#include "map/recorder.hpp"
#include "map/subject.hpp"
#include "network/timing.hpp"

namespace dualmap {
namespace {

struct Attempt {
  Netlist netlist;
  std::vector<LateSink> late;
};

class Mapper {
 public:
  Mapper(const Circuit& circuit, const Architecture& arch, const Observer& observer,
         Recorder& recorder)
      : circuit_(circuit),
        arch_(arch),
        observer_(observer),
        recorder_(recorder),
        timing_(make_timing(circuit, arch)) {}

  Attempt map(const Plan& plan) {
    return plan.plain ? map_both_ways(plan) : attempt(plan, prepare(plan));
  }

 private:
  /// Annealing gives no guarantee that more choices end better, so the plain mapping competes.
  Attempt map_both_ways(const Plan& plan) {
    // First, since it may refuse the file's choices.
    std::vector<Subject> subjects = optimized_subjects(circuit_, plan.params, observer_);
    recorder_.end_phase("optimize");
    recorder_.set_progress_range(0.1, 0.4);
    std::optional<Attempt> plain;
    try {
      plain = attempt(*plan.plain, prepare(*plan.plain));
    } catch (const Error&) {
      // The depth or delay that was asked for may yet be met with the choices.
      if (!plan.params.depth && !plan.params.delay) throw;
    }
    const MapParams& params = plan.params;
    const bool delay_counts = params.goal == Goal::depth && !params.depth && !params.delay;
    const double plain_delay = plain ? free_delay(*plain) : 0;
    if (delay_counts) timing_.plain_deadline = timing_.due_ticks(plain_delay);

    recorder_.set_progress_range(0.4, 0.4);
    Subject subject = choose_subject(plan, std::move(subjects));
    recorder_.set_progress_range(0.4, 1);
    Attempt optimized = attempt(plan, std::move(subject));
    if (!plain) return optimized;
    if (optimized.late.size() != plain->late.size()) {
      return std::move(optimized.late.size() < plain->late.size() ? optimized : *plain);
    }
    const double delay = free_delay(optimized);
    const double ratio =
        delay_counts && params.relax == 0 && plain_delay > 0 ? delay / plain_delay : 1;
    const bool is_later = delay_counts && delay > plain_delay;
    const bool wins = !is_later && trade_score(cost(optimized), ratio) <= cost(*plain);
    return std::move(wins ? optimized : *plain);
  }

  /// Also lowers the deadline, where that is cheap.
  Subject choose_subject(Plan plan, std::vector<Subject> subjects) {
    set_timing(plan, timing_);
    std::optional<DepthTrade> best;
    Subject* chosen = &subjects.back();
    for (Subject& subject : subjects) {
      if (subjects.size() == 1) break;
      try {
        const DepthTrade trade = survey_depths(subject.graph, arch_, plan, recorder_);
        if (best && trade.score >= best->score) continue;
        best = trade;
        chosen = &subject;
      } catch (const Error&) {
        // It cannot meet the depth asked for. If none can, mapping the shallowest says so.
      }
    }
    if (best) timing_.plain_deadline = best->deadline;
    return std::move(*chosen);
  }

  Subject prepare(const Plan& plan) {
    Subject subject = prepare_subject(circuit_, plan.params);
    recorder_.end_phase("balance");
    return subject;
  }

  Attempt attempt(Plan plan, Subject subject) {
    set_timing(plan, timing_);
    Attempt result;
    {
      const Subject covered = std::move(subject);  // Freed with the cover, before the pairing.
      Cover cover(covered.graph, plan.costs);
      result.late = run_passes(cover, arch_, plan, recorder_);
      plan.timing.sink_due = std::move(cover.deadlines);
      cover.release_costs();
      result.netlist = build_netlist(cover, covered.inner_nets);
    }
    recorder_.end_phase("netlist");
    if (!plan.pair_at_end) return result;
    pair_netlist(result.netlist, arch_, plan.timing, plan.pairing);
    if (plan.params.lut6_2) {
      pair_for_lut6_2(result.netlist, circuit_, arch_, plan.timing.delays,
                      timed_luts(result.netlist, plan.timing));
    }
    recorder_.end_phase("pair");
    return result;
  }

  /// The latest arrival among the sinks that have no required time.
  [[nodiscard]] double free_delay(const Attempt& attempt) const {
    const std::vector<double> arrivals = arrival_times(circuit_, attempt.netlist, arch_);
    double latest = timing_.origin;
    for (std::size_t i = 0; i < timing_.sink_due.size(); ++i) {
      if (timing_.sink_due[i] != unconstrained) continue;
      latest = std::max(latest, arrivals[attempt.netlist.sinks[i]]);
    }
    return latest;
  }

  [[nodiscard]] double cost(const Attempt& attempt) const {
    const std::vector<Lut>& luts = attempt.netlist.luts;
    const auto paired =
        std::ranges::count_if(luts, [](const Lut& lut) { return lut.partner != no_partner; });
    return static_cast<double>(luts.size()) - pair_saving(arch_) * static_cast<double>(paired) / 2;
  }

  const Circuit& circuit_;
  const Architecture& arch_;
  const Observer& observer_;
  Recorder& recorder_;
  Timing timing_;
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
  Attempt best = Mapper(circuit, arch, observer, recorder).map(preset);
  warn_of_late_outputs(circuit, best.late, observer);
  result.netlist = std::move(best.netlist);
  recorder.finish(result.netlist);
  return result;
}

}  // namespace dualmap
