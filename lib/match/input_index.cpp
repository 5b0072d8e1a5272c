#include "match/input_index.hpp"

#include <algorithm>

namespace dualmap {

InputIndex::InputIndex(const PairRule& rule, std::span<const std::uint32_t> members,
                       unsigned longest_plain)
    : rule_(rule), buckets_(rule.signal_count()) {
  for (const std::uint32_t lut : members) {
    const auto count_in = [&](Bucket& bucket) {
      ++bucket.fanout;
      bucket.smallest = std::min(bucket.smallest, static_cast<std::uint8_t>(rule.size(lut)));
    };
    count_in(buckets_[0]);
    for (const std::uint32_t input : rule.inputs(lut)) count_in(buckets_[input]);
  }
  std::uint32_t total = 0;
  for (Bucket& bucket : buckets_) {
    bucket.start = total;
    if (bucket.fanout > 1) total += bucket.fanout;
  }
  entries_.resize(total);
  for (const std::uint32_t lut : members) {
    const Places own = places(lut);
    for (unsigned i = 0; i < own.count; ++i) {
      Bucket& bucket = buckets_[own.signals[i]];
      entries_[bucket.start + bucket.length++] = own.entries[i];
    }
  }
  for (Bucket& bucket : buckets_) {
    if (bucket.length > longest_plain) split(bucket);
  }
}

InputIndex::Places InputIndex::places(std::uint32_t lut) const {
  const unsigned size = rule_.size(lut);
  const auto& ids = rule_.support(lut).ids;
  // Ranking by counting has no branch to mispredict.
  std::array<std::uint64_t, max_lut_size> orders{};
  for (unsigned i = 0; i < size; ++i) {
    orders[i] = std::uint64_t{buckets_[ids[i]].fanout} << 32U | ids[i];
  }
  std::array<std::uint32_t, max_lut_size + 1> ranked{};
  for (unsigned i = 0; i < size; ++i) {
    unsigned commoner = 0;
    for (const std::uint64_t order : orders) commoner += unsigned{order > orders[i]};
    ranked[size - 1 - commoner] = ids[i];
  }

  constexpr unsigned bits_per_input = BucketEntry::digest_bits_per_input;
  std::array<unsigned, max_lut_size + 1> digests{};
  for (unsigned rank = size, shift = BucketEntry::digest_bits; rank-- > 1;) {
    digests[rank - 1] = digests[rank];
    if (shift == 0) continue;
    shift -= bits_per_input;
    digests[rank - 1] |= (ranked[rank] * 0x85EBCA6BU >> (32 - bits_per_input)) << shift;
  }

  Places own;
  const std::uint64_t signature = rule_.support(lut).signature();
  for (unsigned rank = 0; rank <= size; ++rank) {
    const Bucket& bucket = buckets_[ranked[rank]];
    if (bucket.fanout < 2 || !rule_.site().could_fit_any({size, rank}, bucket.smallest)) continue;
    own.signals[own.count] = ranked[rank];
    own.entries[own.count++] = {
        signature, lut, BucketEntry::make_key(size, rank, rule_.outputs(lut), digests[rank])};
  }
  return own;
}

void InputIndex::split(Bucket& bucket) {
  const std::span<BucketEntry> entries(entries_.data() + bucket.start, bucket.length);
  std::stable_sort(entries.begin(), entries.end(),
                   [](const BucketEntry& a, const BucketEntry& b) { return a.key < b.key; });
  bucket.first_group = static_cast<std::uint32_t>(groups_.size());
  for (std::size_t start = 0, end = 0; start < entries.size(); start = end) {
    while (end < entries.size() && entries[end].kind() == entries[start].kind()) ++end;
    groups_.push_back({entries[start], entries.subspan(start, end - start)});
    ++bucket.group_count;
  }
}

}  // namespace dualmap
