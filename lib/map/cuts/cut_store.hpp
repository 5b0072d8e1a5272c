// Storage for cut sets, each packed to its true size.
//
// Only a node's readers merge its cuts, so a round that needs them no further releases the set
// after the last reader. Memory then follows the circuit's width, and the live sets stay cached.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "map/cuts/cut_set.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

class CutStore {
 public:
  /// Threads may work on different nodes at once, each under its own number.
  explicit CutStore(Node num_nodes, unsigned threads = 1);

  void grow(Node num_nodes) { records_.resize(num_nodes, no_record()); }

  /// Drops every set but keeps the memory. Sets released one by one would leave holes of the wrong
  /// sizes for those of the next round.
  void clear();

  void save(Node node, const CutSet& set, unsigned thread = 0);
  /// Does nothing for a node without a set.
  void release(Node node, unsigned thread = 0) {
    if (records_[node] == no_record()) return;
    const CutSetView set = (*this)[node];
    arenas_[thread].free_records[count_granules(set.num_leaves, set.num_cuts)].push_back(
        records_[node]);
    records_[node] = no_record();
  }

  /// Empty for a node without a set, such as an input.
  [[nodiscard]] CutSetView operator[](Node node) const {
    const auto* header = reinterpret_cast<const Header*>(records_[node]);
    const auto* truths = reinterpret_cast<const CutTruth*>(header + 1);
    const auto* masks = reinterpret_cast<const LeafMask*>(truths + header->num_cuts);
    return {masks + header->num_cuts, masks, truths, header->num_leaves, header->num_cuts};
  }

 private:
  /// A record is a header, the truth tables, the masks and the leaves.
  struct Header {
    std::uint32_t num_leaves;
    std::uint32_t num_cuts;
  };

  static constexpr std::size_t granule = std::max(alignof(CutTruth), sizeof(Header));
  /// An empty set, which is never written. It saves each reader a branch.
  static std::byte* no_record() {
    alignas(granule) static Header empty{};
    return reinterpret_cast<std::byte*>(&empty);
  }
  static constexpr std::size_t count_granules(unsigned num_leaves, unsigned num_cuts) {
    const std::size_t bytes = sizeof(Header) + num_cuts * (sizeof(CutTruth) + sizeof(LeafMask)) +
                              num_leaves * sizeof(Node);
    return (bytes + granule - 1) / granule;
  }

  struct alignas(64) Arena {
    std::byte* allocate(std::size_t granules);

    std::vector<std::vector<std::byte*>> free_records{count_granules(max_set_leaves, max_cuts + 1) +
                                                      1};  // By size.
    std::vector<std::unique_ptr<std::byte[]>> blocks;
    std::size_t blocks_in_use = 0;
    std::byte* block_rest = nullptr;
    std::size_t block_room = 0;
  };

  std::vector<std::byte*> records_;
  std::vector<Arena> arenas_;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
