#include "search/partition.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "network/make_function.hpp"
#include "network/network_builder.hpp"
#include "search/use_inheritance.hpp"

namespace dualmap {
namespace {

/// With no deadline in sight, a path may grow this much in one round.
constexpr double most_stretch = 3;

/// For each LUT a time from its arrival to its required time. They leave room for every LUT.
std::vector<Time> draw_border_times(const TimedNetwork& whole, std::vector<Time> times,
                                    const std::vector<Time>& required, Random& random) {
  const LutNetwork& network = whole.network;
  double stretch = std::min(most_stretch, no_deadline / (std::ranges::max(times) + 1.0));
  for (std::size_t sink = 0; sink < network.sinks.size(); ++sink) {
    const double arrival = times[network.sinks[sink]];
    if (arrival > 0) stretch = std::min(stretch, whole.schedule.deadlines[sink] / arrival);
  }
  const std::int64_t stretch_percent = std::max(static_cast<int>(100 * stretch), 100);
  const Time latest_due = std::ranges::max(whole.schedule.deadlines);
  const std::int64_t unused =
      std::max<std::int64_t>(latest_due - std::ranges::max(times) * stretch_percent / 100, 0);
  const std::int64_t share = random.below(101);
  const std::int64_t rounding = random.below(100);
  for (Signal lut = network.first_lut_signal(); lut < network.num_signals(); ++lut) {
    const std::int64_t early = times[lut] * stretch_percent / 100;
    const std::int64_t late = std::max(early, required[lut] - unused);
    times[lut] = static_cast<Time>((early * (100 - share) + late * share + rounding) / 100);
  }
  return times;
}

LutFunction wire_to(Signal signal) { return {{{signal}}, pin_truth[0]}; }

}  // namespace

Partition::Partition(const TimedNetwork& whole, const Groups& groups, const DelayModel& delays,
                     Random& random)
    : whole_(whole.network), parts_(groups.size()) {
  if (groups.empty()) return;
  const std::vector<Time> required = whole.required_times(delays);
  const std::vector<Time> times =
      draw_border_times(whole, whole.arrivals(delays), required, random);
  std::vector<std::size_t> owners(whole_.num_signals(), groups.size());
  for (std::size_t index = 0; index < groups.size(); ++index) {
    for (const Signal lut : groups[index]) owners[lut] = index;
  }
  std::vector<Time> due(whole_.num_signals(), unconstrained);
  for (std::size_t sink = 0; sink < whole_.sinks.size(); ++sink) {
    due[whole_.sinks[sink]] = std::min(due[whole_.sinks[sink]], whole.schedule.deadlines[sink]);
  }
  for (Signal lut = whole_.first_lut_signal(); lut < whole_.num_signals(); ++lut) {
    for (const Signal input : whole_.lut(lut).inputs) {
      if (owners[input] != owners[lut]) due[input] = std::min(times[input], required[input]);
    }
  }

  std::optional<UseInheritance> inheritance;
  if (!whole.schedule.uses.empty()) inheritance.emplace(whole);
  std::vector<Signal> local(whole_.num_signals());
  for (std::size_t index = 0; index < groups.size(); ++index) {
    auto& [logic, sources, sinks, divided_pairs] = parts_[index];
    for (const Signal lut : groups[index]) {
      for (const Signal input : whole_.lut(lut).inputs) {
        if (owners[input] != index) sources.push_back(input);
      }
    }
    std::ranges::sort(sources);
    sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
    logic.network.num_sources = static_cast<std::uint32_t>(sources.size());
    Signal next = first_source_signal;
    for (const Signal source : sources) {
      local[source] = next++;
      logic.schedule.arrivals.push_back(times[source]);
    }
    for (const Signal lut : groups[index]) local[lut] = next++;
    for (const Signal signal : groups[index]) {
      const Lut& lut = whole_.lut(signal);
      Support inputs;
      std::ranges::transform(lut.inputs, inputs.ids.begin(), [&](Signal id) { return local[id]; });
      Lut& copy = logic.network.luts.emplace_back(make_function(lut.truth, inputs));
      copy.name = lut.name;
      copy.origin = lut.origin;
      copy.role = lut.role;
      copy.site_output = lut.site_output;
      const Signal partner = whole_.first_lut_signal() + lut.partner;
      if (lut.partner != no_partner && owners[partner] == index) {
        copy.partner = local[partner] - logic.network.first_lut_signal();
      } else if (lut.partner != no_partner) {
        ++divided_pairs;
      }
      if (due[signal] == unconstrained) continue;
      sinks.push_back(signal);
      logic.network.sinks.push_back(local[signal]);
      logic.schedule.deadlines.push_back(due[signal]);
    }
    if (inheritance) inheritance->pass_on(sources, sinks, local, logic);
  }
}

LutNetwork Partition::join() const {
  LutNetwork all = whole_;
  for (const auto& [logic, sources, sinks, divided_pairs] : parts_) {
    // Each signal of the part becomes a LUT after the whole's, with wires where the two meet.
    const Signal offset = all.num_signals();
    all.luts.emplace_back();
    all.luts.emplace_back(Support{}, truth_one);
    for (const Signal source : sources) all.luts.emplace_back(wire_to(source));
    const auto first_index = static_cast<std::uint32_t>(all.luts.size());
    for (Lut lut : logic.network.luts) {
      for (Signal& input : lut.inputs.ids) input += input != 0 ? offset : 0;
      if (lut.partner != no_partner) lut.partner += first_index;
      all.luts.push_back(lut);
    }
    for (std::size_t i = 0; i < sinks.size(); ++i) {
      // It keeps its name, its origin and a partner outside the part.
      LutFunction& replaced = all.luts[sinks[i] - all.first_lut_signal()];
      replaced = wire_to(offset + logic.network.sinks[i]);
    }
  }
  return simplify_network(all);
}

}  // namespace dualmap
