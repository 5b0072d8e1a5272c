#include "search/improve_part.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

#include "base/parallel.hpp"
#include "match/pair_network.hpp"
#include "restructure/collapse/decompose.hpp"
#include "restructure/collapse/output_groups.hpp"
#include "restructure/collapse/two_level.hpp"
#include "rewire/rewire.hpp"
#include "rewire/share_bound_sets.hpp"
#include "search/partition.hpp"
#include "target/seats.hpp"

namespace dualmap {
namespace {

constexpr Work unlimited = ~Work{0} / 2;

Work scaled(Work work, double factor, std::size_t luts) {
  return static_cast<Work>(static_cast<double>(work * luts) * factor);
}

class PartImprover {
 public:
  PartImprover(const TimedNetwork& part, const Tactic& tactic, double factor, std::uint64_t seed,
               const SearchContext& context, unsigned threads)
      : part_(part),
        tactic_(tactic),
        factor_(factor),
        context_(context),
        threads_(threads),
        random_(seed),
        meter_(unlimited, context.should_stop),
        given_(merit_of(part, context.target)) {}

  PartResult run() && {
    std::vector<Entrant> entrants = rebuild();
    // A short heat for all, and the rest for the winner.
    if (entrants.size() > 1) {
      for (Entrant& entrant : entrants) anneal(entrant, limits_.trial_share);
    }
    const auto best = std::ranges::min_element(entrants, {}, &Entrant::merit);
    if (best != entrants.end()) {
      anneal(*best, 1);
      if (is_progress(best->merit, given_, tactic_))
        return {std::move(best->logic.network), best->merit, meter_.used(), std::move(remapped_)};
    }
    return {part_.network, given_, meter_.used()};
  }

 private:
  struct Entrant {
    TimedNetwork logic;
    Merit merit;
  };

  [[nodiscard]] double tolerance() const {
    return std::min(limits_.first_tolerance * std::sqrt(factor_), limits_.most_tolerance);
  }

  std::vector<Entrant> rebuild() {
    std::vector<Entrant> entrants;
    LogicGraph graph;
    switch (tactic_.rebuilding) {
      case Rebuilding::none:
        entrants.push_back({part_, given_});
        break;
      case Rebuilding::share:
        entrants.push_back(
            {{share_bound_sets(part_, context_.target, meter_), part_.schedule}, {}});
        break;
      case Rebuilding::collapse:
        for (Aig& aig : collapse()) enter({std::move(aig)}, entrants);
        break;
      case Rebuilding::collapse_outputs:
      case Rebuilding::decode:
        if (std::optional<Aig> aig = collapse_outputs()) enter({std::move(*aig)}, entrants);
        break;
      case Rebuilding::remap:
        graph.aig = part_.network.to_graph(&graph.named_nets);
        enter(std::move(graph), entrants);
        break;
      case Rebuilding::restart:
        enter(*context_.source, entrants);
        break;
    }
    return entrants;
  }

  std::vector<Aig> collapse() {
    const std::size_t luts = part_.network.luts.size();
    const double room = static_cast<double>(luts + 8) * std::sqrt(factor_ * tactic_.room);
    const Work allowance =
        std::min(scaled(limits_.collapse_work_per_lut, factor_ * tactic_.room, luts + 8),
                 limits_.most_collapse_work);
    meter_.allow(allowance);
    const double nodes =
        limits_.nodes_per_lut * static_cast<double>(luts + 8) * std::min(tolerance(), 2.0);
    Collapsed collapsed(
        part_.network,
        static_cast<std::uint32_t>(std::min(nodes, limits_.most_nodes)) * tactic_.node_room, meter_,
        random_);
    std::vector<Aig> graphs;
    const auto add = [&](std::optional<Aig> aig) {
      if (aig &&
          aig->num_ands() <= limits_.gates_per_lut * tolerance() * static_cast<double>(luts + 4))
        graphs.push_back(std::move(*aig));
      meter_.allow(allowance);
    };
    if (collapsed.is_whole()) {
      const CollapseForms& forms = context_.preset.forms;
      collapsed.minimize();
      meter_.allow(allowance);
      if (forms.disjoint)
        add(decompose(collapsed.manager(), collapsed.sinks(), Splitting::where_disjoint));
      if (forms.halves && (given_.lateness > 0 || tactic_.division == Division::whole))
        add(decompose(collapsed.manager(), collapsed.sinks(), Splitting::in_halves));
      if (forms.two_level)
        add(factor_two_level(collapsed, static_cast<std::size_t>(limits_.cubes_per_lut * room)));
    }
    meter_.allow(unlimited);
    return graphs;
  }

  std::optional<Aig> collapse_outputs() {
    const std::vector<Time> arrivals = part_.arrivals(context_.target.delays);
    std::vector<bool> is_late;
    for (std::size_t sink = 0; sink < part_.network.sinks.size(); ++sink) {
      is_late.push_back(arrivals[part_.network.sinks[sink]] > part_.schedule.deadlines[sink]);
    }
    meter_.allow(
        scaled(limits_.collapse_work_per_lut, factor_ * tactic_.room, part_.network.luts.size()));
    std::optional<Aig> aig =
        collapse_output_groups(part_.network,
                               {.is_late = std::move(is_late),
                                .needs_code = tactic_.rebuilding == Rebuilding::decode,
                                .forms = context_.preset.forms,
                                .threads = threads_},
                               meter_, random_);
    meter_.allow(unlimited);
    return aig;
  }

  void enter(LogicGraph graph, std::vector<Entrant>& entrants) {
    std::optional<Remapped> result =
        context_.remap(std::move(graph), part_.schedule, tactic_.restructuring, random_.next64(),
                       threads_, meter_);
    if (!result) return;
    if (tactic_.maps_whole_graph() && !result->derivation.versions.empty()) {
      remapped_ = result;
      mark_own_origins(result->network);
    } else {
      for (Lut& lut : result->network.luts) lut.origin = no_origin;
    }
    Entrant entrant{{std::move(result->network), part_.schedule}, {}};
    entrant.merit = merit_of(entrant.logic, context_.target);
    const bool is_less_late = entrant.merit.lateness < given_.lateness ||
                              entrant.merit.worst_lateness < given_.worst_lateness;
    if (is_less_late || entrant.merit.cost <= tolerance() * given_.cost)
      entrants.push_back(std::move(entrant));
  }

  /// Returns its work.
  Work rewire_part(TimedNetwork& part, double share, std::uint64_t seed) const {
    Rewired result =
        rewire(part, context_.target,
               {.work = scaled(tactic_.work_per_lut, factor_ * share, part.network.luts.size()),
                .first_heat = tactic_.heat,
                .last_heat = std::min(tactic_.heat, limits_.coldest + tactic_.heat / 8),
                .lut_size = context_.lut_size,
                .moves = context_.preset.moves,
                .seed = seed,
                .vector_instructions = context_.vector_instructions,
                .should_stop = context_.should_stop});
    part.network = std::move(result.network);
    return result.work;
  }

  void anneal(Entrant& entrant, double share) {
    TimedNetwork& logic = entrant.logic;
    if (tactic_.work_per_lut == 0) {
      pair_again(logic, context_);
    } else if (tactic_.rebuilding == Rebuilding::none ||
               logic.network.luts.size() <= limits_.most_rewired_luts) {
      meter_.charge(rewire_part(logic, share, random_.next64()));
      if (!logic.schedule.uses.empty()) pair_again(logic, context_);
    } else {
      Partition parts(logic, group_by_nets(logic.network, limits_.rewired_part, random_),
                      context_.target.delays, random_);
      const std::uint64_t first_seed = random_.next64();
      std::atomic<Work> work = 0;
      for_each_task(threads_, parts.size(), [&](std::size_t index, unsigned /*thread*/) {
        work += rewire_part(parts[index], share, first_seed + index);
      });
      meter_.charge(work);
      logic.network = parts.join();
      pair_again(logic, context_);
    }
    entrant.merit = merit_of(logic, context_.target);
  }

  const TimedNetwork& part_;
  const Tactic& tactic_;
  double factor_;
  const SearchContext& context_;
  const PartLimits& limits_ = context_.preset.parts;
  unsigned threads_;
  Random random_;
  WorkMeter meter_;
  Merit given_;
  std::optional<Remapped> remapped_;
};

}  // namespace

PartResult improve_part(const TimedNetwork& part, const Tactic& tactic, double factor,
                        std::uint64_t seed, const SearchContext& context, unsigned threads) {
  return PartImprover(part, tactic, factor, seed, context, threads).run();
}

Work expected_work(const Tactic& tactic, double factor, std::size_t luts,
                   const SearchContext& context) {
  const Work rebuilding =
      tactic.rebuilding == Rebuilding::none ? 0 : context.preset.parts.collapse_work_per_lut;
  return scaled(tactic.work_per_lut, factor, luts) + scaled(rebuilding, factor * tactic.room, luts);
}

void pair_again(TimedNetwork& logic, const SearchContext& context) {
  seat_luts(logic.network, logic.schedule.uses, context.target.rule, context.makes_pairs);
  if (!context.makes_pairs) return;
  pair_network(logic.network, context.target, logic.scale(context.target.delays),
               logic.schedule.deadlines, context.pairing);
}

}  // namespace dualmap
