#include "match/pair_rule.hpp"

#include <algorithm>
#include <limits>

namespace dualmap {

PairRule::PairRule(std::span<const PairableLut> luts, const Target& target,
                   const ScoreWeights& weights)
    : luts_(luts), target_(target), weights_(weights), traits_(luts.size()) {
  for (std::uint32_t lut = 0; lut < lut_count(); ++lut) {
    traits_[lut].size = static_cast<std::uint8_t>(support(lut).size());
    if (size(lut) > 0) signal_count_ = std::max(signal_count_, std::size_t{inputs(lut).back()} + 1);
    if (!site().may_pair(size(lut))) continue;
    const auto bit = [&](unsigned output) {
      return unsigned{luts[lut].may_take(output, target.delays)} << output;
    };
    traits_[lut].outputs = static_cast<std::uint8_t>(bit(0) | bit(1));
  }
}

bool PairRule::legal(std::uint32_t a, std::uint32_t b) const {
  return a != b && SiteRule::outputs_suffice(outputs(a), outputs(b)) &&
         SiteRule::roles_and_sets_fit(luts_[a], luts_[b]) &&
         (!luts_[a].keeps_flip_flop || SiteRule::keep_flip_flops(luts_[a], luts_[b])) &&
         site().fits(luts_[a].root, support(a), luts_[b].root, support(b));
}

double PairRule::score(std::uint32_t a, std::uint32_t b) const {
  const unsigned shared = support(a).count_shared(support(b));
  const unsigned distinct = size(a) + size(b) - shared;
  const unsigned covered = count_bits(luts_[a].cone | luts_[b].cone);
  return weights_.area * target_.costs.pair_saving() + weights_.shared * shared -
         weights_.delay * delay_penalty(a, b) - weights_.inputs * distinct -
         weights_.nodes * covered;
}

Time PairRule::paired_arrival(std::uint32_t lut, unsigned output) const {
  return luts_[lut].input_arrival + target_.delays.paired[output][size(lut)];
}

// How much later the later output settles, in the better of the assignments that are on time.
Time PairRule::delay_penalty(std::uint32_t a, std::uint32_t b) const {
  Time paired = std::numeric_limits<Time>::max();
  for (const unsigned output : {0U, 1U}) {
    const unsigned other = 1 - output;
    if ((outputs(a) >> output & outputs(b) >> other & 1U) == 0) continue;
    paired = std::min(paired, std::max(paired_arrival(a, output), paired_arrival(b, other)));
  }
  const Time alone = std::max(luts_[a].input_arrival + target_.delays.single[size(a)],
                              luts_[b].input_arrival + target_.delays.single[size(b)]);
  return std::max(paired - alone, 0);
}

}  // namespace dualmap
