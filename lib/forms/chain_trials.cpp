#include "forms/chain_trials.hpp"

#include <span>
#include <utility>
#include <vector>

#include "datapath/chains.hpp"

namespace dualmap {

Circuit with_usual_chains(const Circuit& in_bits, const Architecture& arch, unsigned lut_size) {
  if (!has_adders(in_bits)) return in_bits;
  const ChainBuilder builder(in_bits, arch, lut_size);
  return builder.build(builder.usual_forms());
}

bool try_chain_forms(const Circuit& in_bits, const Architecture& arch, unsigned lut_size,
                     FormKeeper& keeper, unsigned rivals) {
  if (!has_adders(in_bits)) return false;
  const ChainBuilder builder(in_bits, arch, lut_size);
  std::vector<ChainForm> forms = builder.usual_forms();
  const auto offer = [&](std::span<const ChainChange> changes) {
    std::vector<ChainForm> tried = forms;
    for (const ChainChange& change : changes) tried[change.chain].*change.field = true;
    if (!keeper.offer(builder.build(tried))) return false;
    forms = std::move(tried);
    return true;
  };
  bool has_changed = false;
  for (unsigned pass = 0;
       pass < keeper.passes() && keeper.try_each(builder.changes_of_kind(forms), offer, rivals);
       ++pass)
    has_changed = true;
  // These come last: their small savings would stand in the way of larger ones.
  return keeper.try_each(builder.changes_for_leaving_carries(forms), offer, rivals) || has_changed;
}

}  // namespace dualmap
