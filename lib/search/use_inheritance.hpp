// Tells a part which of its sinks are seats or flip-flops in the whole network.
#pragma once

#include <span>
#include <vector>

#include "timing/timed_network.hpp"

namespace dualmap {

class UseInheritance {
 public:
  /// Takes a seated network.
  explicit UseInheritance(const TimedNetwork& whole);

  /// `sources` and `sinks` have the whole's signal at each of the part's, sorted, and `local` the
  /// part's signal for each of those. The part may get more sinks, for the data of its carry bits.
  void pass_on(std::span<const Signal> sources, std::span<const Signal> sinks,
               std::span<const Signal> local, TimedNetwork& part) const;

 private:
  const TimedNetwork& whole_;
  std::vector<std::uint32_t> readers_;
  std::vector<std::uint32_t> deciding_sink_;  // By signal.
};

}  // namespace dualmap
