// Lets operators that are never observed at once be one operator, with multiplexers before it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "datapath/words/word_network.hpp"

namespace dualmap {

/// Which words are put into one group. Those with a common operand need fewer multiplexers.
enum class Kinship : std::uint8_t { common_operand, like_width };

/// No word is in two groups.
[[nodiscard]] std::vector<WordGroup> find_exclusive_words(const WordNetwork& network,
                                                          Kinship kinship);

/// Passes over a group that is not exclusive. Gives nothing if none is, or a loop would close.
[[nodiscard]] std::optional<WordNetwork> share_words(const WordNetwork& network,
                                                     std::span<const WordGroup> groups);

}  // namespace dualmap
