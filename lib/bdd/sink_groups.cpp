#include "bdd/sink_groups.hpp"

#include <algorithm>
#include <bitset>
#include <span>
#include <utility>

#include "base/parallel.hpp"

namespace dualmap {
namespace {

/// The sources, by number modulo its size.
using SupportSketch = std::bitset<2048>;
/// Of the sources of a sink and a group, this share must be common to both.
constexpr std::size_t common_percent = 85;
constexpr std::size_t most_open_groups = 256;
constexpr Work copying_per_lut = 200;
/// So many groups are attempted ahead, for each further thread. They are lost if the work ends.
constexpr std::size_t groups_ahead = 7;

using SinkGroup = std::vector<std::uint32_t>;

std::vector<SinkGroup> group_sinks(const LutNetwork& network, const std::vector<bool>& is_wanted,
                                   const GroupLimits& limits, WorkMeter& meter) {
  std::vector<SupportSketch> supports(network.num_signals());
  for (Signal signal = first_source_signal; signal < network.num_signals(); ++signal) {
    if (!network.is_lut(signal)) {
      supports[signal].set(signal % SupportSketch().size());
      continue;
    }
    for (const Signal input : network.lut(signal).inputs) supports[signal] |= supports[input];
  }
  std::vector<std::pair<std::size_t, std::uint32_t>> sinks;
  for (std::uint32_t sink = 0; sink < network.sinks.size(); ++sink) {
    const std::size_t sources = supports[network.sinks[sink]].count();
    if (is_wanted[sink] && sources >= limits.least_sources && sources <= limits.most_sources)
      sinks.emplace_back(sources, sink);
  }
  std::ranges::sort(sinks);
  std::vector<SinkGroup> groups;
  for (const auto& [sources, sink] : sinks) {
    const SupportSketch& own = supports[network.sinks[sink]];
    const auto open = std::span(groups).last(std::min(groups.size(), most_open_groups));
    const auto group = std::ranges::find_if(open, [&](const SinkGroup& members) {
      const SupportSketch& first = supports[network.sinks[members.front()]];
      meter.charge(150);
      return 100 * (first & own).count() >= common_percent * (first | own).count();
    });
    (group == open.end() ? groups.emplace_back() : *group).push_back(sink);
  }
  return groups;
}

/// `local` is all 0 before and after.
GroupCone copy_cone(const LutNetwork& whole, const SinkGroup& sinks, std::vector<Signal>& local) {
  std::vector<Signal> signals;
  const auto reach = [&](Signal signal) {
    if (signal >= first_source_signal && std::exchange(local[signal], 1) == 0)
      signals.push_back(signal);
  };
  for (const std::uint32_t sink : sinks) reach(whole.sinks[sink]);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < signals.size(); ++next) {
    if (whole.is_lut(signals[next])) std::ranges::for_each(whole.lut(signals[next]).inputs, reach);
  }
  std::ranges::sort(signals);
  GroupCone cone{sinks, {}, {}};
  for (const Signal signal : signals) {
    local[signal] = cone.network.num_signals();
    if (!whole.is_lut(signal)) {
      ++cone.network.num_sources;
      cone.sources.push_back(signal - first_source_signal);
      continue;
    }
    Lut& lut = cone.network.luts.emplace_back(whole.lut(signal).inputs, whole.lut(signal).truth);
    for (Signal& input : lut.inputs.ids) input = local[input];
  }
  for (const std::uint32_t sink : sinks) {
    const Signal driver = whole.sinks[sink];
    cone.network.sinks.push_back(driver < first_source_signal ? driver : local[driver]);
  }
  for (const Signal signal : signals) local[signal] = 0;
  return cone;
}

struct AttemptedGroup {
  GroupCone cone;
  GroupHarvest harvest;
  Work work = 0;
};

}  // namespace

void attempt_sink_groups(const LutNetwork& network, const std::vector<bool>& is_wanted,
                         const GroupLimits& limits, WorkMeter& meter, std::uint64_t seed,
                         const GroupAttempt& attempt) {
  const std::vector<SinkGroup> groups = group_sinks(network, is_wanted, limits, meter);
  std::vector<Signal> local(network.num_signals());
  std::vector<AttemptedGroup> batch;
  const auto attempt_batch = [&](std::size_t first) {
    batch.resize(std::min(1 + groups_ahead * (limits.threads - 1), groups.size() - first));
    for (std::size_t i = 0; i < batch.size(); ++i)
      batch[i].cone = copy_cone(network, groups[first + i], local);
    for_each_task(limits.threads, batch.size(), [&](std::size_t i, unsigned /*thread*/) {
      WorkMeter own(0, [&] { return meter.is_stopped(); });
      Random random(seed + first + i);
      batch[i].harvest = attempt(batch[i].cone, own, random);
      batch[i].work = own.used() + copying_per_lut * batch[i].cone.network.luts.size();
    });
  };
  Work useful = 0;
  Work wasted = 0;
  for (std::size_t index = 0, first = 0; index < groups.size(); ++index) {
    // The groups grow, so failures will go on.
    if (meter.is_exhausted() || wasted > useful + limits.patience) return;
    if (index == first + batch.size()) attempt_batch(first = index);
    const AttemptedGroup& group = batch[index - first];
    meter.charge(group.work);
    (group.harvest ? useful : wasted) += group.work;
    if (group.harvest) group.harvest();
  }
}

}  // namespace dualmap
