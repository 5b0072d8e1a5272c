// Who reads what in a network of words, if every word is built from its operands. The logic that
// the caller has given for a word counts for nothing here.
#pragma once

#include <cstdint>
#include <vector>

#include "datapath/words/word_network.hpp"

namespace dualmap {

inline constexpr std::uint32_t no_word = ~std::uint32_t{0};

struct Survey {
  explicit Survey(const WordNetwork& network);

  [[nodiscard]] bool is_read(Literal net) const {
    return node_of(net) != 0 && readers[node_of(net)] > 0;
  }

  Node nodes = 0;
  /// The nodes and the words that are needed, each after its inputs. Word i is `nodes` + i.
  std::vector<std::uint32_t> order;
  std::vector<std::size_t> widths;  ///< By word: up to the last output that is read.
  // By node.
  std::vector<std::uint32_t> readers;
  std::vector<std::uint32_t> word_of;
  std::vector<bool> is_on_pin;     ///< Something other than a gate or a word reads it.
  std::vector<bool> feeds_word;    ///< Directly or through gates.
  std::vector<bool> follows_word;  ///< Likewise.
  std::vector<bool> is_altered;    ///< It follows an altered word.
};

}  // namespace dualmap
