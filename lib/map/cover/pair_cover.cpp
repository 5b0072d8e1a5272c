#include "map/cover/pair_cover.hpp"

#include <algorithm>
#include <array>

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

/// A bit for each gate between a node and its leaves. The walk is bounded because a cut that has
/// dropped an unused leaf no longer closes its cone.
std::uint64_t covered_gates(const Cover& cover, Node root) {
  const Leaves& leaves = cover.cuts[root].inputs;
  std::array<Node, 64> gates{root};
  std::uint64_t seen = std::uint64_t{1} << root % 64;
  for (unsigned done = 0, found = 1; done < found; ++done) {
    const Gate& gate = cover.graph.gates[gates[done]];
    for (const Node fanin : {node_of(gate.a), node_of(gate.b)}) {
      const std::uint64_t bit = std::uint64_t{1} << fanin % 64;
      if ((seen & bit) != 0 || !cover.graph.is_gate(fanin) || leaves.contains(fanin)) continue;
      seen |= bit;
      gates[found++] = fanin;
    }
  }
  return seen;
}

}  // namespace

void pair_cover(Cover& cover, const Target& target, const PairingParams& params) {
  std::vector<PairableLut> luts;
  for (Node node = cover.graph.first_gate; node < cover.graph.num_nodes(); ++node) {
    const Cut& cut = cover.cuts[node];
    if (!cover.is_lut(node) || !target.rule.may_pair(cut.inputs.size())) continue;
    luts.push_back({cut.inputs.resized<max_lut_size>(), node, cover.input_arrival(cut),
                    cover.required[node],
                    params.weights.nodes != 0 ? covered_gates(cover, node) : 0});
  }
  const std::vector<std::uint32_t> partners = pair_luts(luts, target, params);
  cover.partners.assign(cover.graph.num_nodes(), 0);
  for (std::size_t i = 0; i < luts.size(); ++i) {
    if (partners[i] != no_partner) cover.partners[luts[i].root] = luts[partners[i]].root;
  }
}

}  // namespace dualmap::inline DUALMAP_WIDTH
