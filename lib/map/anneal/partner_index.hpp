// The paper's shared-input buckets, live while cuts change.
//
// An entry is only a hint, and is tested against the LUT as it is now. So nothing is ever taken
// out: moves add entries, and the index is built afresh before each sweep.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "map/anneal/window_cover.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// For each node, some of the LUTs that read it.
class Buckets {
 public:
  static constexpr unsigned scan_limit = 16;
  using Sample = std::array<LocalId, cut_width * scan_limit>;

  explicit Buckets(unsigned num_ids) : buckets_(num_ids) {}

  /// Leaves room for `spare` more entries in each bucket of a node in the cover.
  void rebuild(const WindowCover& cover, std::span<const LocalId> gates, unsigned spare);

  /// A full bucket loses an old entry.
  void add(LocalId gate, const LocalLut& lut) {
    for (unsigned i = 0; i < lut.size; ++i) {
      Bucket& bucket = buckets_[lut.leaves[i]];
      LocalId* entries = entries_.data() + bucket.start;
      if (bucket.length > 0 && entries[bucket.length - 1] == gate) continue;
      if (bucket.length < bucket.room) {
        entries[bucket.length++] = gate;
      } else if (bucket.room > 0) {
        entries[gate % bucket.room] = gate;
      }
    }
  }

  /// Copies a run of entries from the bucket of each leaf, and returns how many in all.
  unsigned sample(const LocalLut& lut, std::uint32_t draw, Sample& into) const {
    unsigned count = 0;
    for (const LocalId leaf : lut.leaves) {
      const Bucket& bucket = buckets_[leaf];
      const unsigned taken = std::min<unsigned>(bucket.length, scan_limit);
      // The run may hang over either end, so that the outer entries are drawn as often as others.
      const auto centre =
          static_cast<unsigned>(std::uint64_t{draw} * (bucket.length + taken) >> 32U);
      const unsigned offset = std::min(std::max(centre, taken) - taken, bucket.length - taken);
      std::memcpy(&into[count], &entries_[bucket.start + offset], scan_limit * sizeof(LocalId));
      count += taken;
    }
    return count;
  }

 private:
  struct Bucket {
    std::uint32_t start = 0;
    std::uint16_t length = 0;
    std::uint16_t room = 0;
  };

  std::vector<Bucket> buckets_;
  std::vector<LocalId> entries_;
};

class PartnerIndex {
 public:
  PartnerIndex(const Window& window, const WindowCover& cover, const SiteRule& rule);

  [[nodiscard]] bool can_pair(unsigned size) const { return (pairable_sizes_ >> size & 1U) != 0; }
  /// 0 if no size can pair.
  [[nodiscard]] unsigned widest_paired() const {
    return static_cast<unsigned>(std::bit_width(pairable_sizes_ >> 1U));
  }
  /// Of the inputs of a partner for a LUT of this size.
  [[nodiscard]] unsigned most_unshared(unsigned size) const { return most_unshared_[size]; }
  [[nodiscard]] bool sizes_fit(unsigned size_a, unsigned size_b, unsigned shared) const {
    return (allowed_[size_a][size_b] >> shared & 1U) != 0;
  }
  /// `overlap` is that of `lut`.
  [[nodiscard]] bool fits(const LocalLut& lut, const Overlap& overlap, LocalId other) const {
    const LocalLut& candidate = cover_.lut(other);
    return sizes_fit(lut.size, candidate.size, overlap.count_shared(candidate)) &&
           !lut.reads(other);
  }

  void rebuild(std::span<const LocalId> gates);

  /// Notes a gate that a move has changed.
  void update(LocalId gate) {
    const LocalLut& lut = cover_.lut(gate);
    if (lut.partner != 0 || !can_pair(lut.size)) return;
    singles_.add(gate, lut);
    if (is_pooled(gate)) pools_[lut.size].push_back(gate);
  }

  /// A single LUT that fits beside this one, or 0.
  [[nodiscard]] LocalId find_single(LocalId gate, const Overlap& overlap, Random& random) {
    const LocalId found = scan<true>(singles_, gate, overlap, random);
    return found != 0 ? found : find_in_pools(gate, overlap);
  }

  /// A LUT that fits beside this one, perhaps one that has a partner, or 0.
  [[nodiscard]] LocalId find_any(LocalId gate, const Overlap& overlap, Random& random) {
    const LocalId found = find_in_pools(gate, overlap);
    return found != 0 ? found : scan<false>(all_, gate, overlap, random);
  }

 private:
  /// For each size of a partner, a bit for each legal number of shared inputs.
  using SharedCounts = std::array<std::uint32_t, cut_width + 1>;

  template <bool singles_only>
  [[nodiscard]] LocalId scan(const Buckets& buckets, LocalId gate, const Overlap& overlap,
                             Random& random) const {
    const LocalLut& lut = cover_.lut(gate);
    const SharedCounts& allowed = allowed_[lut.size];
    Buckets::Sample sample;
    const unsigned count = buckets.sample(lut, random.next(), sample);
    unsigned found = 0;
    for (unsigned i = 0; i < count; ++i) {
      const LocalId other = sample[i];
      const LocalLut& candidate = cover_.lut(other);
      sample[found] = other;
      found += allowed[candidate.size] >> overlap.count_shared(candidate) &
               unsigned{other != gate} & unsigned{!singles_only || candidate.partner == 0};
    }
    if (cover_.has_seats()) {
      const auto clashes = [&](LocalId other) {
        return !cover_.seat_rules().roles_fit(gate, other);
      };
      found = static_cast<unsigned>(
          std::remove_if(sample.begin(), sample.begin() + found, clashes) - sample.begin());
    }
    if (found == 0) return 0;
    const LocalId other = sample[random.below(found)];
    return lut.reads(other) ? 0 : other;
  }

  /// Seats that take few partners would clog the pools.
  [[nodiscard]] bool is_pooled(LocalId gate) const {
    return (pooled_sizes_ >> cover_.lut(gate).size & 1U) != 0 &&
           cover_.seat_rules().role(gate) <= LutRole::first_output;
  }
  [[nodiscard]] LocalId find_in_pools(LocalId gate, const Overlap& overlap) {
    return (pooled_sizes_ >> cover_.lut(gate).size & 1U) != 0 ? search_pools(gate, overlap) : 0;
  }
  [[nodiscard]] LocalId search_pools(LocalId gate, const Overlap& overlap);

  const WindowCover& cover_;
  std::array<SharedCounts, cut_width + 1> allowed_{};
  std::array<unsigned, cut_width + 1> most_unshared_{};
  unsigned pairable_sizes_ = 0;
  unsigned pooled_sizes_ = 0;
  Buckets all_;
  Buckets singles_;
  /// Single LUTs by size, for pairs that share no input.
  std::array<std::vector<LocalId>, cut_width + 1> pools_;
  std::vector<LocalId> listed_;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
