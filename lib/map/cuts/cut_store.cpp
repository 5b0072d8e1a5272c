#include "map/cuts/cut_store.hpp"

#include <algorithm>
#include <cstring>

namespace dualmap::inline DUALMAP_WIDTH {

CutStore::CutStore(Node num_nodes, unsigned threads)
    : records_(num_nodes, no_record()), arenas_(threads) {}

void CutStore::clear() {
  std::ranges::fill(records_, no_record());
  for (Arena& arena : arenas_) {
    for (std::vector<std::byte*>& spare : arena.free_records) spare.clear();
    arena.blocks_in_use = 0;
    arena.block_room = 0;
  }
}

void CutStore::save(Node node, const CutSet& set, unsigned thread) {
  release(node, thread);
  std::byte* end = records_[node] =
      arenas_[thread].allocate(count_granules(set.num_leaves, set.num_cuts));
  const auto append = [&end](const auto* data, std::size_t count) {
    std::memcpy(end, data, count * sizeof(*data));
    end += count * sizeof(*data);
  };
  const Header header{set.num_leaves, set.num_cuts};
  append(&header, 1);
  append(set.truths.data(), set.num_cuts);
  append(set.masks.data(), set.num_cuts);
  append(set.leaves.data(), set.num_leaves);
}

std::byte* CutStore::Arena::allocate(std::size_t granules) {
  if (std::vector<std::byte*>& spare = free_records[granules]; !spare.empty()) {
    std::byte* record = spare.back();
    spare.pop_back();
    return record;
  }
  const std::size_t bytes = granules * granule;
  if (block_room < bytes) {
    // From 64 kB to 8 MB: little for a small circuit, and whole huge pages for a large one.
    block_room = std::size_t{1} << (16 + std::min<std::size_t>(blocks_in_use / 2, 7));
    if (blocks_in_use == blocks.size())
      blocks.push_back(std::make_unique_for_overwrite<std::byte[]>(block_room));
    block_rest = blocks[blocks_in_use++].get();
  }
  block_room -= bytes;
  block_rest += bytes;
  return block_rest - bytes;
}

}  // namespace dualmap::inline DUALMAP_WIDTH
