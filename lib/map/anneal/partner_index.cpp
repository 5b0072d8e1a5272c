#include "map/anneal/partner_index.hpp"

#include <utility>

namespace dualmap::inline DUALMAP_WIDTH {

void Buckets::rebuild(const WindowCover& cover, std::span<const LocalId> gates, unsigned spare) {
  std::ranges::fill(buckets_, Bucket{});
  for (const LocalId gate : gates) {
    for (const LocalId leaf : cover.lut(gate).leaves) ++buckets_[leaf].room;
  }
  // The padding's entries all land on the first place, which no bucket owns.
  buckets_[0] = {};
  std::uint32_t total = 1;
  for (unsigned id = 1; id < buckets_.size(); ++id) {
    Bucket& bucket = buckets_[id];
    bucket.start = total;
    bucket.room = static_cast<std::uint16_t>(bucket.room + spare);
    total += bucket.room;
  }
  if (entries_.size() < total + scan_limit) entries_.resize(total + scan_limit);
  for (const LocalId gate : gates) {
    for (const LocalId leaf : cover.lut(gate).leaves) {
      Bucket& bucket = buckets_[leaf];
      entries_[bucket.start + bucket.length] = gate;
      bucket.length = static_cast<std::uint16_t>(bucket.length + unsigned{leaf != 0});
    }
  }
}

PartnerIndex::PartnerIndex(const Window& window, const WindowCover& cover, const SiteRule& rule)
    : cover_(cover), all_(window.num_ids()), singles_(window.num_ids()) {
  for (unsigned a = 2; a <= cut_width; ++a) {
    for (unsigned b = 2; b <= cut_width; ++b) {
      for (unsigned shared = 0; shared <= std::min(a, b); ++shared) {
        if (!rule.sizes_fit(a, b, shared)) continue;
        allowed_[a][b] |= 1U << shared;
        most_unshared_[a] = std::max(most_unshared_[a], b - shared);
        pairable_sizes_ |= 1U << a;
        pooled_sizes_ |= unsigned{shared == 0} << a;
      }
    }
  }
}

void PartnerIndex::rebuild(std::span<const LocalId> gates) {
  const auto keep_listed = [&](std::span<const LocalId> from, auto wanted) {
    std::size_t count = 0;
    for (const LocalId gate : from) {
      listed_[count] = gate;
      count += std::size_t{wanted(cover_.lut(gate))};
    }
    listed_.resize(count);
  };
  listed_.resize(gates.size());
  keep_listed(gates, [&](const LocalLut& lut) { return can_pair(lut.size); });
  all_.rebuild(cover_, listed_, 0);
  keep_listed(listed_, [](const LocalLut& lut) { return lut.partner == 0; });
  constexpr unsigned room_for_new_singles = 3;
  singles_.rebuild(cover_, listed_, room_for_new_singles);
  for (std::vector<LocalId>& pool : pools_) pool.clear();
  for (const LocalId gate : listed_) {
    const unsigned size = cover_.lut(gate).size;
    if (is_pooled(gate)) pools_[size].push_back(gate);
  }
}

LocalId PartnerIndex::search_pools(LocalId gate, const Overlap& overlap) {
  constexpr unsigned max_tries = 4;
  const LocalLut& lut = cover_.lut(gate);
  for (unsigned size = cut_width; size >= 2; --size) {
    if (!sizes_fit(lut.size, size, 0)) continue;
    std::vector<LocalId>& pool = pools_[size];
    unsigned tries = 0;
    for (std::size_t at = pool.size(); at-- > 0 && tries < max_tries;) {
      const LocalId other = pool[at];
      if (cover_.lut(other).size == size && cover_.lut(other).partner == 0) {
        if (other != gate && fits(lut, overlap, other) &&
            cover_.seat_rules().roles_fit(gate, other))
          return other;
        ++tries;
      } else {
        pool[at] = pool.back();
        pool.pop_back();
      }
    }
  }
  return 0;
}

}  // namespace dualmap::inline DUALMAP_WIDTH
