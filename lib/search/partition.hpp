// Takes parts out of a network as problems of their own, and puts them back.
//
// A part must keep its outputs' functions for all values of its inputs, and each signal that
// crosses a border gets a fixed time. So any results for the parts hold together: they are right,
// in time and, as time rises along every path, free of loops.
#pragma once

#include <vector>

#include "search/grouping.hpp"
#include "timing/timed_network.hpp"

namespace dualmap {

class Partition {
 public:
  /// `random` decides which side of a border gets the slack.
  Partition(const TimedNetwork& whole, const Groups& groups, const DelayModel& delays,
            Random& random);

  [[nodiscard]] std::size_t size() const { return parts_.size(); }
  /// Its network may be replaced.
  [[nodiscard]] TimedNetwork& operator[](std::size_t index) { return parts_[index].logic; }

  /// Its LUTs whose partners are elsewhere. In the part they are single.
  [[nodiscard]] std::size_t divided_pairs(std::size_t index) const {
    return parts_[index].divided_pairs;
  }

  /// The pairs of the result are still to be checked.
  [[nodiscard]] LutNetwork join() const;

 private:
  struct Part {
    TimedNetwork logic;
    std::vector<Signal> sources;  ///< The whole's signal at each.
    std::vector<Signal> sinks;
    std::size_t divided_pairs = 0;
  };

  const LutNetwork& whole_;
  std::vector<Part> parts_;
};

}  // namespace dualmap
