// Decides how operators on words are built, and which logic goes into the carry chains and wide
// multiplexers of a slice, before the flow maps the rest.
#pragma once

#include <optional>
#include <vector>

#include "datapath/words/word_builder.hpp"
#include "dualmap/architecture.hpp"
#include "dualmap/params.hpp"
#include "network/circuit.hpp"

namespace dualmap {

/// The way from a design to the circuit that is to be mapped.
struct Forms {
  std::optional<BuiltWords> words{};  ///< Unset for a design without any.
  /// Each has the boxes of the one before, but for the adders, and then the cells that it adds.
  std::vector<Circuit> steps{};
  double ease = 0;  ///< The last is so fast that it may take this much more spare delay.

  [[nodiscard]] const Circuit& in_bits(const Circuit& design) const {
    return words ? words->circuit : design;
  }
  [[nodiscard]] const Circuit& last(const Circuit& design) const {
    return steps.empty() ? in_bits(design) : steps.back();
  }
};

[[nodiscard]] Forms choose_forms(const Circuit& design, const Architecture& arch,
                                 const MapParams& params);

}  // namespace dualmap
