#include "map/anneal/anneal.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <limits>
#include <vector>

#include "base/parallel.hpp"
#include "map/anneal/moves.hpp"
#include "map/anneal/window.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

constexpr unsigned sweeps_per_matching = 64;

/// Falls evenly. A long run starts hot enough to leave the structure that it was given; a short one
/// would have no time to settle again.
Area temperature_at(unsigned sweep, unsigned sweeps, unsigned heat_percent) {
  constexpr std::int64_t last = 10;
  constexpr std::int64_t per_doubling = 12;
  constexpr std::int64_t offset = -12;
  constexpr std::int64_t hottest = 96;
  const auto doublings = static_cast<std::int64_t>(std::bit_width(sweeps));
  const std::int64_t first =
      std::max(last, std::min(per_doubling * doublings + offset, hottest) * heat_percent / 100);
  return static_cast<Area>(last + (first - last) * (sweeps - 1 - sweep) / sweeps);
}

/// The cheapest state so far.
struct Snapshot {
  struct Entry {
    LocalId gate;
    LocalId partner;
    std::uint8_t cut;
    std::uint8_t site_output;
  };
  std::vector<Entry> entries;
  double cost = std::numeric_limits<double>::infinity();

  void keep_if_best(const WindowCover& cover, const std::vector<LocalId>& gates,
                    const CostModel& costs) {
    SiteCount count;
    for (const LocalId gate : gates) {
      const LocalLut& lut = cover.lut(gate);
      count.luts += std::size_t{lut.size >= 2};
      count.pairs += std::size_t{lut.partner > gate};
      if (lut.partner > gate) count.shared += cover.count_rewarded(gate, lut.partner);
      count.pins += lut.size >= 2 ? lut.size : 0U;
    }
    const double now = costs.cost(count);
    if (now > cost) return;
    cost = now;
    entries.clear();
    for (const LocalId gate : gates) {
      const LocalLut& lut = cover.lut(gate);
      entries.push_back({gate, lut.partner, lut.cut, lut.site_output});
    }
  }
};

/// Makes the matching maximum for the present cuts. Moves the labels early.
void match(WindowCover& cover, const std::vector<LocalId>& gates, const CoverJob& job) {
  std::vector<PairableLut> luts;
  std::vector<std::uint32_t> places(cover.luts().size(), no_partner);
  for (const LocalId gate : gates) {
    const LocalLut& lut = cover.lut(gate);
    const bool can_pair = lut.size >= 2 && job.annealed_target.rule.may_pair(lut.size);
    cover.tighten_time(gate, can_pair);
    if (!can_pair || (lut.partner != 0 && cover.seat_rules().are_bound(gate, lut.partner)))
      continue;
    places[gate] = static_cast<std::uint32_t>(luts.size());
    PairableLut& entry =
        luts.emplace_back(PairableLut{{}, gate, cover.input_time(lut), cover.time(gate)});
    entry.role = cover.seat_rules().role(gate);
    std::ranges::copy(lut.leaves, entry.support.ids.begin());
    std::sort(entry.support.ids.begin(), entry.support.ids.begin() + lut.size);
  }
  std::vector<std::uint32_t> partners;
  partners.reserve(luts.size());
  for (const PairableLut& lut : luts) partners.push_back(places[cover.lut(lut.root).partner]);
  partners = pair_luts(luts, job.annealed_target, job.pairing, partners);
  for (std::size_t i = 0; i < luts.size(); ++i) {
    if (partners[i] > i) continue;
    const auto a = static_cast<LocalId>(luts[i].root);
    const auto b = static_cast<LocalId>(luts[partners[i]].root);
    if (cover.lut(a).partner == b) continue;
    cover.unpair(a);
    cover.unpair(b);
    cover.pair(a, b);
    cover.commit();
  }
}

void anneal_window(Cover& cover, const Window& window, const AnnealJob& job,
                   const std::function<void()>& after_sweep) {
  const unsigned sweeps = job.sweeps;
  WindowCover local(window, job.mapping.annealed_target);
  const Node first = window.node(1);
  Moves moves(window, local, job.mapping.annealed_target.rule, Random(job.seed).next64() + first);
  Snapshot best;
  std::vector<LocalId> gates;
  for (unsigned sweep = 0;; ++sweep) {
    local.relax_times(gates);
    if (sweep % sweeps_per_matching == 0) {
      match(local, gates, job.mapping);
      local.relax_times(gates);
    }
    best.keep_if_best(local, gates, job.mapping.annealed_target.costs);
    if (sweep == sweeps || (job.mapping.should_stop && job.mapping.should_stop())) break;
    moves.sweep(gates, temperature_at(sweep, sweeps, job.heat_percent),
                job.mapping.vector_instructions);
    after_sweep();
  }

  std::fill_n(cover.partners.begin() + first, window.num_gates(), 0);
  for (const Snapshot::Entry& entry : best.entries) {
    const Node node = window.node(entry.gate);
    if (entry.cut != Window::original_cut) cover.cuts[node] = window.cut(entry.gate, entry.cut);
    if (entry.partner != 0) cover.partners[node] = window.node(entry.partner);
    if (!cover.site_outputs.empty()) cover.site_outputs[node] = entry.site_output;
  }
}

}  // namespace

void anneal_cover(Cover& cover, const AnnealJob& job) {
  cover.update_required_times();
  cover.partners.resize(cover.graph.num_nodes());
  if (job.mapping.annealed_target.delays.pairs_are_slower())
    cover.site_outputs.resize(cover.graph.num_nodes());
  const CoverSettings& settings = job.mapping.settings;
  const Borders borders(cover, settings.window_gates / (settings.favors_threads ? 2 : 1));
  const double total = static_cast<double>(borders.windows.size()) * job.sweeps;
  std::atomic<std::size_t> done = 0;
  for_each_task(
      job.mapping.threads, borders.windows.size(), [&](std::size_t task, unsigned thread) {
        anneal_window(cover, Window(cover, job.store, borders, borders.windows[task]), job, [&] {
          const std::size_t count = ++done;
          if (thread == 0) job.progress(static_cast<double>(count) / total);
        });
      });
  cover.count_references();
  cover.update_arrival_times();
}

}  // namespace dualmap::inline DUALMAP_WIDTH
