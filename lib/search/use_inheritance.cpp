#include "search/use_inheritance.hpp"

#include <algorithm>

namespace dualmap {

UseInheritance::UseInheritance(const TimedNetwork& whole)
    : whole_(whole),
      readers_(whole.network.count_readers()),
      deciding_sink_(whole.network.num_signals(), no_sink) {
  for (std::uint32_t sink = 0; sink < whole.network.sinks.size(); ++sink) {
    const Signal driver = whole.network.sinks[sink];
    if (is_seated(whole.schedule.uses[sink].role) || readers_[driver] == 1)
      deciding_sink_[driver] = sink;
  }
}

void UseInheritance::pass_on(std::span<const Signal> sources, std::span<const Signal> sinks,
                             std::span<const Signal> local, TimedNetwork& part) const {
  std::vector<SinkUse>& uses = part.schedule.uses;
  uses.resize(sinks.size());
  const auto add_sink = [&](Signal driver) {
    part.network.sinks.push_back(driver);
    part.schedule.deadlines.push_back(no_deadline);
    uses.emplace_back();
    return static_cast<std::uint32_t>(uses.size() - 1);
  };
  for (std::size_t index = 0; index < sinks.size(); ++index) {
    if (deciding_sink_[sinks[index]] == no_sink) continue;
    SinkUse use = whole_.schedule.uses[deciding_sink_[sinks[index]]];
    if (use.data_sink != no_sink) {
      const Signal data = whole_.network.sinks[use.data_sink];
      const auto place = std::ranges::lower_bound(sinks, data);
      const bool is_inside = place != sinks.end() && *place == data;
      if (is_inside && readers_[data] == 1) {
        use.data_sink = static_cast<std::uint32_t>(place - sinks.begin());
      } else if (is_inside || std::ranges::binary_search(sources, data)) {
        use.data_sink = add_sink(local[data]);
      } else {
        use.data_sink = no_sink;
      }
    }
    uses[index] = use;
  }
}

}  // namespace dualmap
