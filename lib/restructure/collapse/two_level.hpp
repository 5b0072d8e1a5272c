// From decision diagrams to a graph, by way of a sum of products for each sink.
#pragma once

#include <optional>

#include "bdd/collapse.hpp"
#include "restructure/collapse/shared_divisors.hpp"

namespace dualmap {

/// Of a function or of its inverse, whichever has fewer literals. Variable i is the graph's input
/// i.
struct PhasedSum {
  Sum cubes;
  bool is_inverse = false;
};

/// One for each function, or nothing if that takes more than `most_cubes` or passes the limits.
[[nodiscard]] std::optional<std::vector<PhasedSum>> find_covers(BddManager& manager,
                                                                const std::vector<Bdd>& functions,
                                                                std::size_t most_cubes);

/// Nothing if that takes more than `most_cubes`, or passes the manager's limits.
[[nodiscard]] std::optional<Aig> factor_two_level(Collapsed& collapsed, std::size_t most_cubes);

}  // namespace dualmap
