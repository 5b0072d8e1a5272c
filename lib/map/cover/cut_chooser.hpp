// Picks one node's cut from a set, by the objective of the round.
#pragma once

#include <cstdint>

#include "map/cover/cover.hpp"
#include "map/cover/exact_area.hpp"
#include "map/cuts/cut_merger.hpp"
#include "map/cuts/cut_store.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

enum class Objective : std::uint8_t {
  delay,
  area_flow,
  /// Exact area against the cover as the round found it: a leaf is free unless it is outside that
  /// cover or in the node's own fanout-free cone. No choice affects another, so threads can share
  /// the round.
  cone_area,
  exact_area,
};

class CutChooser {
 public:
  /// For cone area the cover must have its labels.
  CutChooser(Cover& cover, const Target& target, Objective objective)
      : cover_(cover), target_(target), objective_(objective), exact_area_(cover) {}

  /// Builds the node's priority cuts, ranked by this round's costs.
  void enumerate(Node node, const CutStore& store, CutMerger& merger, CutSet& set) {
    const Gate& gate = cover_.graph.gates[node];
    const bool by_cones = objective_ == Objective::cone_area;
    const bool is_exact = objective_ == Objective::exact_area;
    const MergeJob job{.gate = gate,
                       .cuts_a = store[node_of(gate.a)],
                       .cuts_b = store[node_of(gate.b)],
                       .ranking = ranking(node),
                       .leaf_costs = cover_.leaf_costs.data(),
                       .labels = by_cones || is_exact ? cover_.refs.data() : nullptr,
                       .own_label = by_cones ? cover_.refs[node] : 0};
    if (!is_exact) return merger.merge(job, set);
    exact_area_.without_cone(node, [&] { merger.merge(job, set); });
  }

  /// By area flow, from a set that an earlier round ranked by other costs.
  void choose_among(Node node, const CutSetView& kept);

  /// Takes the set from enumerate. In recovery the node's present cut competes too, so a node that
  /// met its required time still does. Says whether the choice is the set's first cut.
  bool choose(Node node, const CutSetView& set);

  /// Lets a LUT swallow the LUTs that only it reads, where the inputs allow.
  void expand(Node node, unsigned lut_size);

 private:
  [[nodiscard]] Ranking ranking(Node node) const {
    const Time typical = cover_.latest_fanin(cover_.graph.gates[node]);
    return {objective_ == Objective::delay ? Ranking::never : cover_.required[node], typical};
  }
  /// The feedback from pairing: what a cut saves by still fitting beside the node's partner.
  [[nodiscard]] Area pair_credit(Node node, const Cut& cut) const;
  [[nodiscard]] Area own_area(Node node, const Cut& cut) const;
  [[nodiscard]] Area area_below(Node node, const Cut& cut) const;
  bool choose_by_rank(Node node, const CutSetView& set);
  void choose_by_exact_area(Node node, const CutSetView& set);

  Cover& cover_;
  const Target& target_;
  Objective objective_;
  ExactArea exact_area_;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
