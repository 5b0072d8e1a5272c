#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/bits.hpp"

namespace dualmap {

/// A set of small numbers whose words are open to those who combine sets.
struct BitSet {
  explicit BitSet(std::size_t capacity = 0) : words((capacity + 63) / 64) {}

  [[nodiscard]] bool contains(std::uint32_t id) const { return (words[id / 64] & bit(id)) != 0; }
  void insert(std::uint32_t id) { words[id / 64] |= bit(id); }
  void erase(std::uint32_t id) { words[id / 64] &= ~bit(id); }
  void assign(std::uint32_t id, bool is_member) { is_member ? insert(id) : erase(id); }
  void clear() { std::ranges::fill(words, 0); }

  static constexpr std::uint64_t bit(std::uint32_t id) { return std::uint64_t{1} << id % 64; }

  std::vector<std::uint64_t> words;
};

template <typename Visit>
void for_each_bit(std::span<const std::uint64_t> words, Visit visit) {
  for (std::uint32_t index = 0; index < words.size(); ++index) {
    for (std::uint64_t rest = words[index]; rest != 0; rest &= rest - 1) {
      visit(index * 64 + lowest_bit(rest));
    }
  }
}

}  // namespace dualmap
