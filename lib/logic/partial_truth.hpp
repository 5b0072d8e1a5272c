// Functions of up to six variables with don't-cares.
#pragma once

#include "base/random.hpp"
#include "logic/truth.hpp"

namespace dualmap {

struct PartialTruth {
  Truth on = 0;
  Truth off = 0;

  [[nodiscard]] bool is_consistent() const { return (on & off) == 0; }
  /// What is asked of a function that cannot see the variable.
  [[nodiscard]] PartialTruth without(unsigned variable) const {
    return {on | flip_variable(on, variable), off | flip_variable(off, variable)};
  }
};

/// One of the simple functions that are 1 on `on` and 0 on `off`. A simple function is the best
/// guess at rows that no pattern has shown. It reads no variable that both tables ignore.
[[nodiscard]] Truth complete(PartialTruth partial, Random& random);

}  // namespace dualmap
