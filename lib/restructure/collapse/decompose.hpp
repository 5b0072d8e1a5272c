// From decision diagrams to a graph, by decomposition.
//
// Below some level, a diagram is left with a few functions, and the variables above matter only
// through which of them they select. With two, that is a disjoint-support decomposition. Where no
// level will do, the top node becomes a multiplexer.
#pragma once

#include <optional>
#include <vector>

#include "bdd/bdd.hpp"

namespace dualmap {

enum class Splitting : std::uint8_t {
  where_disjoint,  ///< At a level that leaves two functions, if there is one.
  in_halves,       ///< At a narrow level near the middle, so that the depth is logarithmic.
};

/// Nothing if the manager's limits are passed.
[[nodiscard]] std::optional<Aig> decompose(BddManager& manager, const std::vector<Bdd>& functions,
                                           Splitting splitting);

}  // namespace dualmap
