#include "match/pair_network.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "timing/network_timing.hpp"

namespace dualmap {
namespace {

/// Splits each pair that would be late even if no pair came after it. What is left is in time.
void split_late_pairs(LutNetwork& network, const TimeScale& scale, std::span<const Time> deadlines,
                      const std::vector<bool>& settled) {
  const DelayModel& delays = scale.delays;
  const std::vector<Time> required =
      required_ticks(network, scale, delays.without_pairs(), deadlines);
  static_cast<void>(arrival_ticks(network, scale, [&](Signal signal, Time inputs) {
    const std::size_t index = signal - network.first_lut_signal();
    Lut& lut = network.luts[index];
    if (lut.partner != no_partner && !is_bound(lut.role) && (settled.empty() || !settled[index]) &&
        inputs + delays.of(lut) > required[signal]) {
      network.luts[std::exchange(lut.partner, no_partner)].partner = no_partner;
    }
    return delays.of(lut);
  }));
}

/// Matches again without the pairs that part a LUT from its flip-flop. The two matchings differ
/// along paths and cycles, and the new one is taken on each where it has as many pairs.
void keep_flip_flops_beside(std::span<PairableLut> luts, const Target& target,
                            const PairingParams& params, std::vector<std::uint32_t>& partners) {
  bool parts_any = false;
  for (std::size_t lut = 0; lut < luts.size(); ++lut)
    parts_any |=
        partners[lut] != no_partner && !SiteRule::keep_flip_flops(luts[lut], luts[partners[lut]]);
  if (!parts_any) return;
  for (PairableLut& lut : luts) lut.keeps_flip_flop = true;
  const std::vector<std::uint32_t> others = pair_luts(luts, target, params, partners);
  std::vector<bool> is_seen(luts.size());
  for (std::uint32_t start = 0; start < luts.size(); ++start) {
    if (is_seen[start]) continue;
    is_seen[start] = true;
    std::vector<std::uint32_t> members = {start};
    int lead = 0;
    for (std::size_t next = 0; next < members.size(); ++next) {
      const std::uint32_t lut = members[next];
      lead += int{others[lut] != no_partner} - int{partners[lut] != no_partner};
      for (const std::uint32_t other : {partners[lut], others[lut]}) {
        if (other == no_partner || is_seen[other]) continue;
        is_seen[other] = true;
        members.push_back(other);
      }
    }
    if (lead < 0) continue;
    for (const std::uint32_t lut : members) partners[lut] = others[lut];
  }
}

void match(LutNetwork& network, std::span<PairableLut> luts, const Target& target,
           const PairingParams& params, const std::vector<bool>& settled) {
  std::vector<std::pair<std::size_t, Lut>> set_aside;
  for (std::size_t i = 0; i < settled.size(); ++i) {
    if (!settled[i]) continue;
    set_aside.emplace_back(i, network.luts[i]);
    luts[i].role = LutRole::whole_site;
  }
  std::vector<std::uint32_t> partners(luts.size());
  std::ranges::transform(network.luts, partners.begin(), &Lut::partner);
  partners = pair_luts(luts, target, params, partners);
  keep_flip_flops_beside(luts, target, params, partners);
  store_pairs(network, luts, target.delays, partners);
  for (const auto& [index, lut] : set_aside) network.luts[index] = lut;
}

}  // namespace

std::vector<PairableLut> timed_luts(const LutNetwork& network, const TimeScale& scale,
                                    std::span<const Time> deadlines,
                                    const std::vector<bool>& passed_over) {
  std::vector<PairableLut> luts;
  luts.reserve(network.luts.size());
  Signal root = network.first_lut_signal();
  for (const Lut& lut : network.luts) {
    luts.push_back(
        {.support = lut.inputs, .root = root++, .role = lut.role, .control_set = lut.control_set});
  }
  const DelayModel& delays = scale.delays;
  if (!delays.pairs_are_slower()) return luts;

  const std::vector<Time> required = required_ticks(network, scale, delays, deadlines);
  static_cast<void>(arrival_ticks(network, scale, [&](Signal signal, Time inputs) {
    const std::size_t index = signal - network.first_lut_signal();
    const bool is_wanted = passed_over.empty() || !passed_over[index];
    const Lut& lut = network.luts[index];
    Time delay = delays.of(lut);
    for (unsigned output = 0; output < delays.paired.size(); ++output) {
      if (!SiteRule::role_allows(lut.role, output) || lut.is_buffer()) continue;
      const Time paired = delays.paired[output][lut.inputs.size()];
      if (is_wanted && inputs + paired <= required[signal]) delay = std::max(delay, paired);
    }
    luts[index].input_arrival = inputs;
    if (!lut.is_buffer()) luts[index].required = inputs + delay;
    return delay;
  }));
  return luts;
}

void store_pairs(LutNetwork& network, std::span<const PairableLut> luts, const DelayModel& delays,
                 std::span<const std::uint32_t> partners, bool widest_first) {
  for (std::uint32_t index = 0; index < network.luts.size(); ++index) {
    Lut& lut = network.luts[index];
    if (is_bound(lut.role)) continue;
    lut.partner = partners[index];
    lut.site_output = 0;
    if (lut.partner > index) continue;
    std::uint32_t first = lut.partner;
    std::uint32_t second = index;
    if (widest_first && lut.inputs.size() == truth_variables) std::swap(first, second);
    const auto can_take_outputs = [&] {
      return luts[first].may_take(0, delays) && luts[second].may_take(1, delays);
    };
    if (!can_take_outputs()) std::swap(first, second);
    assert(can_take_outputs());
    network.luts[second].site_output = 1;
  }
}

void pair_network(LutNetwork& network, const Target& target, const TimeScale& scale,
                  std::span<const Time> deadlines, const PairingParams& params,
                  const std::vector<bool>& settled) {
  if (!target.delays.pairs_are_slower()) {
    std::vector<PairableLut> luts = timed_luts(network, scale, deadlines);
    match(network, luts, target, params, settled);
    return;
  }
  split_late_pairs(network, scale, deadlines, settled);
  // A LUT that held slack and found no partner leaves it to others in the next turn.
  constexpr unsigned turns = 3;
  std::vector<bool> passed_over(network.luts.size());
  for (std::size_t i = 0; i < passed_over.size(); ++i) {
    passed_over[i] =
        !target.rule.may_pair(network.luts[i].inputs.size()) || (!settled.empty() && settled[i]);
  }
  for (unsigned turn = 0; turn < turns; ++turn) {
    std::vector<PairableLut> luts = timed_luts(network, scale, deadlines, passed_over);
    match(network, luts, target, params, settled);
    for (std::size_t i = 0; i < luts.size(); ++i) {
      const Time alone = luts[i].input_arrival + target.delays.single[luts[i].support.size()];
      if (network.luts[i].partner == no_partner && luts[i].required > alone) passed_over[i] = true;
    }
  }
}

}  // namespace dualmap
