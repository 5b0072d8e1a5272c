#include "match/lut6_2/lut6_2_pairs.hpp"

#include <fmt/format.h>

#include <utility>

#include "dualmap/error.hpp"
#include "match/lut6_2/cofactor_pairs.hpp"
#include "match/lut6_2/loop_free_pairs.hpp"
#include "match/pair_network.hpp"

namespace dualmap {

void require_lut6_2_sites(const Architecture& arch) {
  if (arch.k_union < truth_variables) return;
  throw Error(fmt::format("a LUT6_2 holds pairs with at most 5 inputs, but k_union of {} is {}",
                          arch.name, arch.k_union));
}

void pair_for_lut6_2(LutNetwork& netlist, const Circuit& circuit, const Target& target,
                     std::span<const PairableLut> timed) {
  const PairRule rule(timed, target, {});
  SiteOrder order(build_cell_graph(circuit, netlist));
  const AdjacencyList signal_readers = list_signal_readers(netlist);
  for (Cell index = 0; index < netlist.luts.size(); ++index) {
    Lut& lut = netlist.luts[index];
    if (!is_bound(lut.role) || lut.partner > index || order.try_join(index, lut.partner)) continue;
    netlist.luts[std::exchange(lut.partner, no_partner)].partner = no_partner;
  }
  pair_without_loops(netlist, signal_readers, rule, order);
  pair_cofactors(netlist, signal_readers, timed, target.delays, order);
  store_pairs(netlist, timed, target.delays, order.partners(), true);
}

}  // namespace dualmap
