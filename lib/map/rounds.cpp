#include "map/rounds.hpp"

#include <optional>
#include <vector>

#include "cut/early_cut.hpp"

namespace dualmap {
namespace {

void choose_early_cut(Cover& cover, EarlyCutFinder& finder, Node node) {
  const Gate& gate = cover.graph.gates[node];
  const Time arrival = cover.leaf_costs[node].arrival;
  if (arrival <= cover.latest_fanin(gate)) return;
  const std::optional<Cut> cut = finder.find(node, cover.input_arrival(cover.cuts[node]));
  if (cut && cover.arrival(*cut) < arrival) cover.choose(node, *cut);
}

}  // namespace

void enumerate_and_choose(Cover& cover, CutChooser& chooser, CutStore& store,
                          const Enumeration& enumeration) {
  const SubjectGraph& graph = cover.graph;
  const MergeLimits& limits = enumeration.limits;
  CutMerger merger(limits, cover.costs, limits.ranked_cuts + limits.small_cuts + 1,
                   enumeration.vector_instructions);
  std::vector<std::uint32_t> readers_left;
  if (!enumeration.keep_sets) readers_left = graph.count_readers();
  std::optional<EarlyCutFinder> finder;
  if (enumeration.seek_early_cuts) finder.emplace(graph, cover.leaf_costs, limits.lut_size);
  CutSet set;
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    const Gate& gate = graph.gates[node];
    chooser.enumerate(node, store, merger, set);
    chooser.choose(node, set.view());
    if (finder) choose_early_cut(cover, *finder, node);
    // The readers' chosen cuts were built on this one; without it they could not be found again.
    if (cover.cuts[node].truth != set.truths[0] || cover.cuts[node] != set.view().cut(0)) {
      set.insert(cover.cuts[node]);
    }
    if (enumeration.keep_sets || readers_left[node] > 0) store.save(node, set);
    if (enumeration.keep_sets) continue;
    for (const Literal fanin : {gate.a, gate.b}) {
      if (--readers_left[node_of(fanin)] == 0) store.release(node_of(fanin));
    }
  }
  cover.count_references();
}

void expand_cuts(Cover& cover, CutChooser& chooser, unsigned lut_size) {
  for (Node node = cover.graph.first_gate; node < cover.graph.num_nodes(); ++node) {
    chooser.expand(node, lut_size);
  }
  cover.count_references();
}

}  // namespace dualmap
