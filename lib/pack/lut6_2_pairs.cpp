#include "pack/lut6_2_pairs.hpp"

#include <fmt/format.h>

#include "dualmap/error.hpp"
#include "pack/cofactor_pairs.hpp"
#include "pack/loop_free_pairs.hpp"
#include "pack/pair_netlist.hpp"

namespace dualmap {
namespace {

void store_pairs(const SiteOrder& order, std::span<const PairableLut> timed,
                 const DelayModel& delays, Netlist& netlist) {
  for (Lut& lut : netlist.luts) {
    lut.partner = no_partner;
    lut.site_output = 0;
  }
  for (Cell lut = 0; lut < netlist.luts.size(); ++lut) {
    const Cell earlier = order.partner(lut);
    if (earlier > lut) continue;
    // The LUT named first takes O6 if it is in time there, as the whole of a cofactor pair is.
    const bool is_whole = timed[lut].support.size() == max_lut_size;
    join(netlist, timed, delays, is_whole ? lut : earlier, is_whole ? earlier : lut);
  }
}

}  // namespace

void require_lut6_2_sites(const Architecture& arch) {
  if (arch.k_union < max_lut_size) return;
  throw Error(fmt::format("a LUT6_2 holds pairs with at most 5 inputs, but k_union of {} is {}",
                          arch.name, arch.k_union));
}

void pair_for_lut6_2(Netlist& netlist, const Circuit& circuit, const Architecture& arch,
                     const DelayModel& delays, std::span<const PairableLut> timed) {
  const ScoreWeights weights;
  const PairRule rule(timed, arch, delays, weights);
  SiteOrder order(build_cell_graph(circuit, netlist));
  const Adjacency signal_readers = list_signal_readers(netlist);
  pair_without_loops(netlist, signal_readers, rule, order);
  pair_cofactors(netlist, signal_readers, timed, delays, order);
  store_pairs(order, timed, delays, netlist);
}

}  // namespace dualmap
