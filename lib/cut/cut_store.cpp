#include "cut/cut_store.hpp"

#include <cstring>

namespace dualmap {

CutStore::CutStore(Node num_nodes)
    : records_(num_nodes), free_records_(count_granules(max_set_leaves, max_cuts + 1) + 1) {}

void CutStore::save(Node node, const CutSet& set) {
  release(node);
  std::byte* end = records_[node] = allocate(count_granules(set.num_leaves, set.num_cuts));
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

void CutStore::release(Node node) {
  if (records_[node] == nullptr) return;
  const CutSetView set = (*this)[node];
  free_records_[count_granules(set.num_leaves, set.num_cuts)].push_back(records_[node]);
  records_[node] = nullptr;
}

std::byte* CutStore::allocate(std::size_t granules) {
  if (std::vector<std::byte*>& spare = free_records_[granules]; !spare.empty()) {
    std::byte* record = spare.back();
    spare.pop_back();
    return record;
  }
  const std::size_t bytes = granules * granule;
  if (block_room_ < bytes) {
    block_room_ = std::size_t{1} << 20U;
    block_rest_ =
        blocks_.emplace_back(std::make_unique_for_overwrite<std::byte[]>(block_room_)).get();
  }
  block_room_ -= bytes;
  block_rest_ += bytes;
  return block_rest_ - bytes;
}

}  // namespace dualmap
