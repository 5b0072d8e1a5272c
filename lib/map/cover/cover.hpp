// The state that every pass improves: a chosen cut for each gate. The gates that the outputs reach
// through chosen cuts are the cover, and become LUTs.
//
// It is no LutNetwork: it has a cut for every gate, also for the four in five that are outside,
// at 32 bytes where a Lut takes 88.
#pragma once

#include <cstdint>
#include <vector>

#include "map/cuts/cut.hpp"
#include "map/cuts/ranking.hpp"
#include "network/subject_graph.hpp"
#include "timing/propagate.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// The arrivals among the leaf costs, as a table for the timing engine.
template <typename Cost>
struct ArrivalsIn {
  Cost* costs;
  auto& operator[](Node node) const { return costs[node].arrival; }
};
template <typename Cost>
ArrivalsIn(Cost*) -> ArrivalsIn<Cost>;

struct Cover {
  Cover(const SubjectGraph& subject, const CutCosts& cut_costs);

  [[nodiscard]] bool is_lut(Node node) const { return refs[node] > 0 && !cuts[node].is_wire(); }

  [[nodiscard]] Node partner(Node node) const { return partners.empty() ? 0 : partners[node]; }

  [[nodiscard]] Time latest_fanin(const Gate& gate) const {
    return std::max(leaf_costs[node_of(gate.a)].arrival, leaf_costs[node_of(gate.b)].arrival);
  }
  [[nodiscard]] Time input_arrival(const Cut& cut) const {
    return latest_input(cut.inputs.ids, ArrivalsIn{leaf_costs.data()});
  }
  [[nodiscard]] Time arrival(const Cut& cut) const {
    return input_arrival(cut) + costs.delay[cut.inputs.size()];
  }
  [[nodiscard]] Area flow(const Cut& cut) const {
    Area sum = costs.area[cut.inputs.size()];
    for (const Node leaf : cut.inputs.ids) sum += leaf_costs[leaf].flow;
    return sum;
  }

  /// Chooses a cut and updates what the node costs as a leaf. Leaves `refs` alone.
  void choose(Node node, const Cut& cut) {
    choose_at_cost(node, cut, std::int64_t{flow(cut)} * one_ref / expected_refs[node]);
  }
  /// The same, for a round that does not share the area among the readers.
  void choose_at_cost(Node node, const Cut& cut, std::int64_t area) {
    cuts[node] = cut;
    leaf_costs[node] = {static_cast<Area>(std::min<std::int64_t>(area, max_leaf_flow)),
                        arrival(cut)};
  }

  /// Takes the cuts and pairs of another cover of the same graph.
  void adopt(const Cover& other);

  /// Frees all that only the passes need. Cuts, references and pairs stay.
  void release_costs();

  /// Recounts `refs`, and dissolves the pairs that lost a member.
  void count_references();
  void dissolve_broken_pairs();
  /// Until they are counted again, the `refs` of the cover's gates become labels that are equal
  /// within a fanout-free cone.
  void label_cones();
  /// Moves the expected number of readers towards the cover's.
  void blend_expected_refs();
  void update_arrival_times();
  /// Derives `required` from `deadlines`, for the present cover with no pair slowing it.
  void update_required_times();

  /// Asserts that references, pairs and arrivals are current and the deadlines met. Does nothing in
  /// a release build.
  void check_invariants() const;

  [[nodiscard]] SiteCount count() const;
  [[nodiscard]] std::uint32_t depth() const;

  /// expected_refs counts in these parts of a reader.
  static constexpr std::uint32_t one_ref = 16;

  const SubjectGraph& graph;
  CutCosts costs;
  std::vector<Time> deadlines;  ///< For each output.
  // All indexed by node.
  std::vector<Cut> cuts;
  std::vector<LeafCost> leaf_costs;
  std::vector<Time> required;
  std::vector<std::uint32_t> refs;  ///< Readers in the cover. Node 0, the padding, is never 0.
  std::vector<std::uint16_t> expected_refs;
  std::vector<Node> partners;  ///< 0 for none. Empty until a pass pairs.
  std::vector<std::uint8_t>
      site_outputs;  ///< Of paired LUTs. Empty unless the outputs differ in delay.
};

}  // namespace dualmap::inline DUALMAP_WIDTH
