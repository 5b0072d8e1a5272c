#include "map/cover/cut_chooser.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

Cut gate_cut(const Gate& gate) {
  return make_function<cut_width>(gate.apply(leaf_truth[0], leaf_truth[1]), {gate.a, gate.b}, 2);
}

}  // namespace

void CutChooser::choose_among(Node node, const CutSetView& kept) {
  std::array<LeafCost, max_set_leaves + 1> costs;
  for (unsigned i = 0; i < kept.num_leaves; ++i) costs[i] = cover_.leaf_costs[kept.leaves[i]];
  const Ranking order = ranking(node);
  std::uint64_t best = ~std::uint64_t{0};
  for (unsigned i = 0; i < kept.num_cuts; ++i) {
    LeafCost sum;
    for (LeafMask rest = kept.masks[i]; rest != 0; rest &= rest - 1) {
      const LeafCost& leaf = costs[lowest_bit(rest)];
      sum = {sum.flow + leaf.flow, std::max(sum.arrival, leaf.arrival)};
    }
    const unsigned size = count_bits(kept.masks[i]);
    best = std::min(best, order.key(sum.arrival + cover_.costs.delay[size],
                                    sum.flow + cover_.costs.area[size], size) |
                              i);
  }
  const std::uint64_t index = best % (1U << Ranking::index_bits);
  choose_by_rank(node, {kept.leaves, kept.masks + index, kept.truths + index, kept.num_leaves, 1});
}

bool CutChooser::choose(Node node, const CutSetView& set) {
  if (objective_ == Objective::delay) {
    cover_.choose(node, set.cut(0));
    return true;
  }
  if (objective_ != Objective::exact_area) return choose_by_rank(node, set);
  choose_by_exact_area(node, set);
  return cover_.cuts[node] == set.cut(0);
}

Area CutChooser::pair_credit(Node node, const Cut& cut) const {
  const Node partner = cover_.partner(node);
  if (partner == 0 || cut.is_wire()) return 0;
  const bool fits = target_.rule.fits(node, cut.inputs, partner, cover_.cuts[partner].inputs);
  // The least price stands for a site, so that no cost falls below zero.
  return fits ? static_cast<Area>(cover_.costs.area[2] * target_.costs.pair_saving()) : 0;
}

Area CutChooser::own_area(Node node, const Cut& cut) const {
  return cover_.costs.area[cut.inputs.size()] - pair_credit(node, cut);
}

Area CutChooser::area_below(Node node, const Cut& cut) const {
  const std::vector<std::uint32_t>& labels = cover_.refs;
  Area sum = 0;
  for (const Node leaf : cut.inputs.ids) {
    const bool counts = objective_ != Objective::cone_area ||
                        (Area{labels[leaf] == 0} | Area{labels[leaf] == labels[node]}) != 0;
    sum += cover_.leaf_costs[leaf].flow & -Area{counts};
  }
  return sum;
}

bool CutChooser::choose_by_rank(Node node, const CutSetView& set) {
  const Ranking order = ranking(node);
  const auto key = [&](const Cut& cut) {
    return order.key(cover_.arrival(cut), own_area(node, cut) + area_below(node, cut),
                     cut.inputs.size());
  };
  const Cut first = set.cut(0);
  Cut best = cover_.cuts[node];
  if (best != first || cover_.partner(node) != 0) {
    std::uint64_t best_key = key(best);
    const unsigned count = cover_.partner(node) == 0 ? 1 : set.num_cuts;
    for (unsigned i = 0; i < count; ++i) {
      const Cut cut = i == 0 ? first : set.cut(i);
      if (const std::uint64_t cut_key = key(cut); cut_key < best_key) {
        best = cut;
        best_key = cut_key;
      }
    }
  }
  if (objective_ == Objective::cone_area) {
    cover_.choose_at_cost(node, best,
                          cover_.costs.area[best.inputs.size()] + area_below(node, best));
  } else {
    cover_.choose(node, best);
  }
  return best == first;
}

void CutChooser::choose_by_exact_area(Node node, const CutSetView& set) {
  constexpr Area unknown = std::numeric_limits<Area>::max();
  const Time required = cover_.required[node];
  const auto key = [&](const Cut& cut, Time arrival, Area below) {
    const Area area = below == unknown ? unknown : below + own_area(node, cut);
    return std::tuple(std::max(arrival, required), area, cut.inputs.size(), arrival);
  };
  const Cut& present = cover_.cuts[node];
  const Area present_below =
      cover_.refs[node] > 0 ? 0 : exact_area_.change_below(node, present).value_or(unknown);
  Cut best = present;
  auto best_key = key(best, cover_.arrival(best), present_below);
  // Further down a ranked set, only a cut that keeps the pair can still win.
  const unsigned promising = std::min(3U, set.num_cuts);
  const unsigned count = cover_.partner(node) == 0 ? promising : set.num_cuts;
  for (unsigned i = 0; i < count; ++i) {
    const Cut cut = set.cut(i);
    if (i >= promising && pair_credit(node, cut) == 0) continue;
    const Time arrival = cover_.arrival(cut);
    if (arrival > std::get<0>(best_key) || cut.inputs == present.inputs) continue;
    const auto cut_key = key(cut, arrival, exact_area_.change_below(node, cut).value_or(unknown));
    if (cut_key < best_key) {
      best = cut;
      best_key = cut_key;
    }
  }
  exact_area_.replace(node, best);
}

void CutChooser::expand(Node node, unsigned lut_size) {
  const auto try_absorbing = [&](Node leaf, const Cut& leaf_cut) {
    const Cut& present = cover_.cuts[node];
    const std::optional<Cut> cut = absorb_input(present, leaf, leaf_cut, lut_size);
    if (!cut || cover_.arrival(*cut) > cover_.required[node]) return false;
    // A leaf outside the cover would add as much as is saved, and its arrival time is stale.
    if (std::ranges::any_of(cut->inputs.ids, [&](Node id) { return cover_.refs[id] == 0; }))
      return false;
    const std::optional<Area> below = exact_area_.change_below(node, *cut);
    if (!below || *below + own_area(node, *cut) >= own_area(node, present)) return false;
    exact_area_.replace(node, *cut);
    return true;
  };
  for (bool grew = true; grew;) {
    grew = false;
    for (const Node leaf : Leaves(cover_.cuts[node].inputs)) {
      if (cover_.refs[leaf] != 1) continue;
      grew = try_absorbing(leaf, cover_.cuts[leaf]) ||
             try_absorbing(leaf, gate_cut(cover_.graph.gates[leaf]));
      if (grew) break;
    }
  }
  cover_.leaf_costs[node].arrival = cover_.arrival(cover_.cuts[node]);
}

}  // namespace dualmap::inline DUALMAP_WIDTH
