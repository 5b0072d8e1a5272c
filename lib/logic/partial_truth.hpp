// Functions with don't-cares.
#pragma once

#include "base/random.hpp"
#include "logic/wide_truth.hpp"

namespace dualmap {

template <typename Table>
struct Partial {
  Table on = 0;
  Table off = 0;

  [[nodiscard]] bool is_consistent() const { return (on & off) == 0; }
  /// What is asked of a function that cannot see the variable.
  [[nodiscard]] Partial without(unsigned variable) const {
    return {on | flip_variable(on, variable), off | flip_variable(off, variable)};
  }
};
using PartialTruth = Partial<Truth>;

/// One of the simple functions that are 1 on `on` and 0 on `off`. A simple function is the best
/// guess at rows that no pattern has shown. It reads no variable that both tables ignore.
template <typename Table>
[[nodiscard]] Table complete(Partial<Table> partial, Random& random);

}  // namespace dualmap
