// One round: for each gate in order, merge its fanins' cuts, choose one, and pass the set on. A set
// is recycled after its last reader, so memory follows the circuit's width rather than its size.
#include "map/cover/rounds.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <optional>
#include <vector>

#include "base/parallel.hpp"
#include "map/cuts/early_cut.hpp"
#include "map/level_queue.hpp"
#include "map/wavefront.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

/// The set of a gate with so many readers stays for the whole round.
constexpr std::uint8_t many_readers = 255;

std::vector<std::uint8_t> count_few_readers(const SubjectGraph& graph) {
  std::vector<std::uint8_t> readers(graph.num_nodes());
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    for (const Literal fanin : {graph.gates[node].a, graph.gates[node].b})
      readers[node_of(fanin)] += std::uint8_t{readers[node_of(fanin)] < many_readers};
  }
  return readers;
}

/// What the threads of a round share.
struct RoundState {
  Cover& cover;
  const Target& target;
  CutStore& store;
  const Round& round;
  std::vector<std::uint8_t> readers_left;  // Empty where sets are kept.
  bool is_parallel;
};

/// One thread's part of a round.
class GateMapper {
 public:
  GateMapper(RoundState& state, unsigned thread)
      : state_(state),
        cover_(state.cover),
        thread_(thread),
        chooser_(state.cover, state.target, state.round.objective),
        merger_(state.round.limits, cover_.costs, state.round.vector_instructions) {
    // A short list of cuts may lack the one that saves a level.
    if (state.round.objective == Objective::delay) {
      finder_.emplace(cover_.graph, cover_.leaf_costs, state.round.limits.lut_size,
                      state.round.early_cut_steps);
    }
  }

  void map(Node node) {
    const unsigned most_inputs = cover_.graph.most_inputs(node);
    const bool is_limited = most_inputs < state_.round.limits.lut_size;
    chooser_.enumerate(node, state_.store, is_limited ? narrow_merger(most_inputs) : merger_, set_);
    const bool is_first = chooser_.choose(node, set_.view());
    // The readers' chosen cuts were built on this one; without it they could not be found again.
    if ((finder_ && !is_limited && choose_early_cut(node)) || !is_first)
      set_.insert(cover_.cuts[node]);

    const bool recycles = !state_.readers_left.empty();
    if (!recycles || state_.readers_left[node] > 0) state_.store.save(node, set_, thread_);
    if (!recycles) return;
    finish_reading(node_of(cover_.graph.gates[node].a));
    finish_reading(node_of(cover_.graph.gates[node].b));
  }

 private:
  CutMerger& narrow_merger(unsigned lut_size) {
    std::optional<CutMerger>& merger = narrow_mergers_[lut_size];
    MergeLimits limits = state_.round.limits;
    limits.lut_size = lut_size;
    return merger ? *merger
                  : merger.emplace(limits, cover_.costs, state_.round.vector_instructions);
  }

  bool choose_early_cut(Node node) {
    const Time arrival = cover_.leaf_costs[node].arrival;
    if (arrival <= cover_.latest_fanin(cover_.graph.gates[node])) return false;
    const std::optional<Cut> cut = finder_->find(node, cover_.input_arrival(cover_.cuts[node]));
    if (!cut || cover_.arrival(*cut) >= arrival) return false;
    cover_.choose(node, *cut);
    return true;
  }

  void finish_reading(Node fanin) {
    std::uint8_t& left = state_.readers_left[fanin];
    // Not std::atomic_ref, which libc++ 16 lacks.
    if (!cover_.graph.is_gate(fanin) || __atomic_load_n(&left, __ATOMIC_RELAXED) == many_readers)
      return;
    const std::uint8_t before =
        state_.is_parallel ? __atomic_fetch_sub(&left, 1, __ATOMIC_ACQ_REL) : left--;
    assert(before > 0);
    if (before == 1) state_.store.release(fanin, thread_);
  }

  RoundState& state_;
  Cover& cover_;
  unsigned thread_;
  CutChooser chooser_;
  CutMerger merger_;
  std::array<std::optional<CutMerger>, cut_width> narrow_mergers_;
  std::optional<EarlyCutFinder> finder_;
  CutSet set_;
};

/// Calls `work(thread, walk)` on each thread. The walks together visit every gate after its fanins.
template <typename Work>
void visit_gates(const SubjectGraph& graph, unsigned threads, bool by_levels, Work work) {
  const auto share = [&](auto&& order) {
    run_on_threads(threads,
                   [&](unsigned thread) { work(thread, [&](auto visit) { order.join(visit); }); });
  };
  if (threads > 1) return by_levels ? share(LevelQueue(graph)) : share(Wavefront(graph));
  work(0, [&](auto visit) {
    for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) visit(node);
  });
}

}  // namespace

void enumerate_and_choose(Cover& cover, const Target& target, CutStore& store, const Round& round) {
  const SubjectGraph& graph = cover.graph;
  // Exact area changes the references as it goes, so its choices depend on the order.
  const bool is_parallel = round.threads > 1 && round.objective != Objective::exact_area;
  store.clear();
  RoundState state{cover, target, store, round, {}, is_parallel};
  if (round.objective == Objective::cone_area) cover.label_cones();
  if (!round.keep_sets) state.readers_left = count_few_readers(graph);
  visit_gates(graph, is_parallel ? round.threads : 1, round.by_levels,
              [&](unsigned thread, auto walk) {
                GateMapper mapper(state, thread);
                walk([&](Node node) { mapper.map(node); });
              });
  cover.count_references();
}

void choose_again(Cover& cover, const Target& target, const CutStore& store, unsigned threads) {
  visit_gates(cover.graph, threads, false, [&](unsigned /*thread*/, auto walk) {
    CutChooser chooser(cover, target, Objective::area_flow);
    walk([&](Node node) { chooser.choose_among(node, store[node]); });
  });
  cover.count_references();
}

void expand_cuts(Cover& cover, const Target& target, unsigned lut_size) {
  CutChooser chooser(cover, target, Objective::exact_area);
  for (Node node = cover.graph.first_gate; node < cover.graph.num_nodes(); ++node) {
    if (cover.refs[node] > 0)
      chooser.expand(node, std::min(lut_size, cover.graph.most_inputs(node)));
  }
  cover.dissolve_broken_pairs();
}

}  // namespace dualmap::inline DUALMAP_WIDTH
