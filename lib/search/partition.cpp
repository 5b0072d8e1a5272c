#include "search/partition.hpp"

#include <algorithm>
#include <cassert>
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

/// The LUTs of the whole and of all parts in one list, with wires where they meet.
class Joiner {
 public:
  explicit Joiner(const LutNetwork& whole) : whole_(whole), entries_(whole.first_lut_signal()) {
    append(whole, 0);
  }

  void replace(const LutNetwork& part, const std::vector<Signal>& sources,
               const std::vector<Signal>& sinks) {
    const Signal offset = static_cast<Signal>(entries_.size());
    entries_.emplace_back();
    entries_.emplace_back(Support{}, truth_one);
    for (const Signal source : sources) entries_.push_back(wire_to(source));
    append(part, offset);
    for (std::size_t i = 0; i < sinks.size(); ++i) {
      // It keeps its name, and a partner outside the part.
      static_cast<LutFunction&>(entries_[sinks[i]]) = wire_to(offset + part.sinks[i]);
    }
  }

  LutNetwork finish() && {
    NetworkBuilder builder(whole_.num_sources, entries_.size());
    images_.assign(entries_.size(), no_literal);
    images_[0] = literal_false;
    images_[1] = literal_true;
    for (std::uint32_t i = 0; i < whole_.num_sources; ++i) {
      images_[first_source_signal + i] = NetworkBuilder::source(i);
    }
    for (const Signal sink : whole_.sinks) builder.add_sink(build_cone(sink, builder));
    // The parts' own pairs go first.
    for (auto signal = static_cast<Signal>(entries_.size()); signal-- > 0;) {
      const Lut& lut = entries_[signal];
      builder.name(images_[signal], lut.name);
      if (lut.partner < signal && images_[signal] != no_literal &&
          images_[lut.partner] != no_literal) {
        builder.pair(images_[lut.partner], images_[signal]);
      }
    }
    return std::move(builder).finish();
  }

 private:
  static Lut wire_to(Signal signal) { return {{{signal}}, variable_truth[0]}; }

  /// Partners become signals.
  void append(const LutNetwork& network, Signal offset) {
    for (Lut lut : network.luts) {
      for (Signal& input : lut.inputs.ids) input += input != 0 ? offset : 0;
      if (lut.partner != no_partner) lut.partner += offset + network.first_lut_signal();
      entries_.push_back(lut);
    }
  }

  Literal build_cone(Signal root, NetworkBuilder& builder) {
    if (images_[root] == no_literal) path_.push_back(root);
    while (!path_.empty()) {
      assert(path_.size() <= entries_.size());
      const Lut& lut = entries_[path_.back()];
      const Signal* missing =
          std::ranges::find(lut.inputs, no_literal, [&](Signal input) { return images_[input]; });
      if (missing != lut.inputs.end()) {
        path_.push_back(*missing);
      } else {
        images_[path_.back()] = builder.add(lut, images_);
        path_.pop_back();
      }
    }
    return images_[root];
  }

  const LutNetwork& whole_;
  std::vector<Lut> entries_;
  std::vector<Literal> images_;
  std::vector<Signal> path_;
};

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
  Joiner joiner(whole_);
  for (const Part& part : parts_) joiner.replace(part.logic.network, part.sources, part.sinks);
  return std::move(joiner).finish();
}

}  // namespace dualmap
