#include "pack/pair_netlist.hpp"

#include <algorithm>

namespace dualmap {
namespace {

Time delay_of(const Lut& lut, const DelayModel& delays) {
  const auto& table = lut.partner == no_partner ? delays.single : delays.paired[lut.site_output];
  return table[lut.inputs.size()];
}

std::vector<Time> source_arrivals(const Netlist& netlist, const Timing& timing) {
  std::vector<Time> arrivals(netlist.num_signals());
  for (std::uint32_t i = 0; i < netlist.num_sources; ++i) {
    arrivals[first_source_signal + i] = timing.source_arrival(i);
  }
  return arrivals;
}

Time latest_input(const Lut& lut, const std::vector<Time>& arrivals) {
  Time latest = 0;
  for (const Signal input : lut.inputs.ids) latest = std::max(latest, arrivals[input]);
  return latest;
}

std::vector<Time> required_times(const Netlist& netlist, const Timing& timing,
                                 const DelayModel& delays) {
  std::vector<Time> required(netlist.num_signals(), unconstrained);
  for (std::size_t i = 0; i < timing.sink_due.size(); ++i) {
    required[netlist.sinks[i]] = std::min(required[netlist.sinks[i]], timing.sink_due[i]);
  }
  for (Signal signal = netlist.num_signals(); signal-- > netlist.first_lut_signal();) {
    const Lut& lut = netlist.lut(signal);
    const Time at_inputs = required[signal] - delay_of(lut, delays);
    for (const Signal input : lut.inputs.ids)
      required[input] = std::min(required[input], at_inputs);
  }
  return required;
}

/// Splits each pair that would be late even if no pair came after it. What is left is in time.
void split_late_pairs(Netlist& netlist, const Timing& timing) {
  const DelayModel::BySize& single = timing.delays.single;
  const std::vector<Time> required = required_times(netlist, timing, {single, {single, single}});
  std::vector<Time> arrivals = source_arrivals(netlist, timing);
  Signal signal = netlist.first_lut_signal();
  for (Lut& lut : netlist.luts) {
    const Time inputs = latest_input(lut, arrivals);
    if (lut.partner != no_partner && inputs + delay_of(lut, timing.delays) > required[signal]) {
      netlist.luts[lut.partner].partner = no_partner;
      lut.partner = no_partner;
    }
    arrivals[signal++] = inputs + delay_of(lut, timing.delays);
  }
}

void match(Netlist& netlist, std::span<const PairableLut> luts, const Architecture& arch,
           const DelayModel& delays, const PairingParams& params) {
  std::vector<std::uint32_t> partners(luts.size());
  std::ranges::transform(netlist.luts, partners.begin(), &Lut::partner);
  partners = pair_luts(luts, arch, delays, params, partners);
  for (Lut& lut : netlist.luts) {
    lut.partner = no_partner;
    lut.site_output = 0;
  }
  for (std::uint32_t i = 0; i < partners.size(); ++i) {
    if (partners[i] < i) join(netlist, luts, delays, partners[i], i);
  }
}

}  // namespace

std::vector<PairableLut> timed_luts(const Netlist& netlist, const Timing& timing,
                                    const std::vector<bool>& passed_over) {
  std::vector<PairableLut> luts;
  luts.reserve(netlist.luts.size());
  Signal signal = netlist.first_lut_signal();
  for (const Lut& lut : netlist.luts) luts.push_back({.support = lut.inputs, .root = signal++});
  const DelayModel& delays = timing.delays;
  if (!delays.pairs_are_slower()) return luts;

  const std::vector<Time> required = required_times(netlist, timing, delays);
  std::vector<Time> arrivals = source_arrivals(netlist, timing);
  for (std::size_t i = 0; i < luts.size(); ++i) {
    const Lut& lut = netlist.luts[i];
    const Time inputs = latest_input(lut, arrivals);
    Time ready = inputs + delay_of(lut, delays);
    for (const DelayModel::BySize& output : delays.paired) {
      const Time paired = inputs + output[lut.inputs.size()];
      const bool is_wanted = passed_over.empty() || !passed_over[i];
      if (is_wanted && paired <= required[luts[i].root]) ready = std::max(ready, paired);
    }
    luts[i].input_arrival = inputs;
    luts[i].required = arrivals[luts[i].root] = ready;
  }
  return luts;
}

bool join(Netlist& netlist, std::span<const PairableLut> luts, const DelayModel& delays,
          std::uint32_t a, std::uint32_t b) {
  const auto is_in_time = [&](std::uint32_t lut, unsigned output) {
    return luts[lut].input_arrival + delays.paired[output][luts[lut].support.size()] <=
           luts[lut].required;
  };
  for (const std::uint8_t output : {std::uint8_t{0}, std::uint8_t{1}}) {
    if (!is_in_time(a, output) || !is_in_time(b, output ^ 1U)) continue;
    netlist.luts[a].partner = b;
    netlist.luts[b].partner = a;
    netlist.luts[a].site_output = output;
    netlist.luts[b].site_output = output ^ 1U;
    return true;
  }
  return false;
}

void pair_netlist(Netlist& netlist, const Architecture& arch, const Timing& timing,
                  const PairingParams& params) {
  if (!timing.delays.pairs_are_slower()) {
    match(netlist, timed_luts(netlist, timing), arch, timing.delays, params);
    return;
  }
  split_late_pairs(netlist, timing);
  // A LUT that held slack and found no partner leaves it to others in the next turn.
  constexpr unsigned turns = 3;
  std::vector<bool> passed_over(netlist.luts.size());
  for (std::size_t i = 0; i < passed_over.size(); ++i) {
    passed_over[i] = netlist.luts[i].inputs.size() > arch.k_out;
  }
  for (unsigned turn = 0; turn < turns; ++turn) {
    const std::vector<PairableLut> luts = timed_luts(netlist, timing, passed_over);
    match(netlist, luts, arch, timing.delays, params);
    for (std::size_t i = 0; i < luts.size(); ++i) {
      const Time alone = luts[i].input_arrival + timing.delays.single[luts[i].support.size()];
      if (netlist.luts[i].partner == no_partner && luts[i].required > alone) passed_over[i] = true;
    }
  }
}

}  // namespace dualmap
