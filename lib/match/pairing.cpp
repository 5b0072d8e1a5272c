// Maximum matching takes more than linear time, so a large netlist is paired in blocks of bounded
// size: first runs of consecutive LUTs, then the LUTs left single, grouped by the inputs they read.
#include "match/pairing.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "base/id_map.hpp"
#include "base/parallel.hpp"
#include "match/pair_block.hpp"
#include "match/pair_rule.hpp"

namespace dualmap {
namespace {

using Luts = std::vector<std::uint32_t>;

Luts legal_pairs_of(std::span<const std::uint32_t> kept, const PairRule& rule) {
  Luts partners(rule.lut_count(), no_partner);
  for (std::uint32_t lut = 0; lut < kept.size(); ++lut) {
    const std::uint32_t other = kept[lut];
    if (other >= lut || kept[other] != lut || !rule.legal(lut, other)) continue;
    partners[lut] = other;
    partners[other] = lut;
  }
  return partners;
}

struct BlockPairer {
  std::span<const PairableLut> luts;
  const Target& target;
  const PairingParams& params;
  Luts& partners;

  void pair_in_blocks(std::span<const std::uint32_t> order) const {
    const std::size_t blocks = (order.size() + params.block_size - 1) / params.block_size;
    for_each_task(params.threads, blocks, [&](std::size_t block, unsigned) {
      const std::size_t begin = block * order.size() / blocks;
      const auto part = order.subspan(begin, (block + 1) * order.size() / blocks - begin);
      pair_among(Luts(part.begin(), part.end()));
    });
  }

  /// A pair that crosses the block's border stays as it is.
  void pair_among(Luts members) const {
    std::ranges::sort(members);
    const auto is_foreign = [all = members, this](std::uint32_t lut) {
      return partners[lut] != no_partner && !std::ranges::binary_search(all, partners[lut]);
    };
    std::erase_if(members, std::cref(is_foreign));

    IdMap ids(3 * members.size());
    std::vector<PairableLut> local;
    Luts local_partners;
    local.reserve(members.size());
    local_partners.reserve(members.size());
    for (const std::uint32_t lut : members) {
      PairableLut& copy = local.emplace_back(luts[lut]);
      for (std::uint32_t& id : copy.support.ids) id = ids[id];
      std::sort(copy.support.ids.begin(), copy.support.ids.begin() + copy.support.size());
      copy.root = ids[copy.root];
      local_partners.push_back(
          partners[lut] == no_partner
              ? no_partner
              : static_cast<std::uint32_t>(std::ranges::lower_bound(members, partners[lut]) -
                                           members.begin()));
    }
    pair_block(PairRule(local, target, params.weights), params, local_partners);
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (local_partners[i] != no_partner) partners[members[i]] = members[local_partners[i]];
    }
  }
};

}  // namespace

std::vector<std::uint32_t> pair_luts(std::span<const PairableLut> luts, const Target& target,
                                     const PairingParams& params,
                                     std::span<const std::uint32_t> kept) {
  const PairRule rule(luts, target, params.weights);
  Luts partners = legal_pairs_of(kept, rule);
  Luts order(luts.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::uint32_t lut) { return rule.outputs(lut) == 0; });
  if (order.size() <= params.block_size || params.matching == Matching::greedy) {
    pair_block(rule, params, partners);
    return partners;
  }

  const BlockPairer pairer{luts, target, params, partners};
  pairer.pair_in_blocks(order);
  std::erase_if(order, [&](std::uint32_t lut) { return partners[lut] != no_partner; });
  if (order.size() > params.block_size) {
    std::vector<std::uint64_t> keys;
    keys.reserve(order.size());
    for (const std::uint32_t lut : order) {
      keys.push_back(std::uint64_t{rule.inputs(lut)[rule.size(lut) / 2]} << 32U | lut);
    }
    std::ranges::sort(keys);
    std::ranges::transform(keys, order.begin(),
                           [](auto key) { return static_cast<std::uint32_t>(key); });
  }
  pairer.pair_in_blocks(order);
  return partners;
}

}  // namespace dualmap
