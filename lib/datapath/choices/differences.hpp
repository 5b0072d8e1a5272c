// Takes the two subtractions of `a > b ? a - b : b - a` from the chain that compares.
//
// One of them is that chain. The other becomes its negation, into which the choice then folds: each
// bit is inverted or not, and the sign is added. A sum of such distances takes both into its heap.
#pragma once

#include <optional>

#include "datapath/words/word_network.hpp"

namespace dualmap {

/// Gives nothing if there are none.
[[nodiscard]] std::optional<WordNetwork> join_differences(const WordNetwork& network);

}  // namespace dualmap
