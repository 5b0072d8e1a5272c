// Moves the multiplexer after a sum into the LUTs of its chain.
//
// While the sum is not observed, its chain adds 0 to whatever else is chosen. So `c ? s + x : s`
// becomes `s + (c & x)`, and a loop that counts becomes one sum of many bits.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "datapath/words/word_network.hpp"

namespace dualmap {

/// Sums of which each adds to the choice after the one before stand in one group.
[[nodiscard]] std::vector<WordGroup> find_foldable_sums(const WordNetwork& network);

/// Gives nothing if none can be folded, or a loop would close.
[[nodiscard]] std::optional<WordNetwork> fold_choices(const WordNetwork& network,
                                                      std::span<const WordGroup> groups);

}  // namespace dualmap
