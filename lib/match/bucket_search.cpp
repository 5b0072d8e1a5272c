#include "match/bucket_search.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {

BucketSearch::BucketSearch(const PairRule& rule, unsigned bucket_limit)
    : rule_(rule),
      bucket_limit_(bucket_limit),
      buckets_(rule.signal_count(),
               [&](auto add) {
                 for (std::uint32_t lut = 0; lut < rule.lut_count(); ++lut) {
                   if (!rule.site().may_pair(rule.size(lut))) continue;
                   for (const std::uint32_t input : rule.inputs(lut)) add(input, lut);
                 }
               }),
      signatures_(rule.lut_count()),
      seen_in_(rule.lut_count()) {
  for (std::uint32_t lut = 0; lut < rule.lut_count(); ++lut) {
    signatures_[lut] = rule.support(lut).signature();
  }
}

void BucketSearch::find(std::uint32_t lut, unsigned limit, std::vector<std::uint32_t>& found) {
  found.clear();
  if (rule_.outputs(lut) == 0) return;
  ++searches_;
  for (const std::uint32_t input : rule_.inputs(lut)) {
    const auto end = buckets_[input].end();
    const auto first = std::upper_bound(buckets_[input].begin(), end, lut);
    for (const std::uint32_t other :
         std::span(first, first + std::min<std::ptrdiff_t>(end - first, bucket_limit_))) {
      if (std::exchange(seen_in_[other], searches_) == searches_) continue;
      if (limit-- == 0) return;
      if (!rule_.site().has_pins_for(count_bits(signatures_[lut] | signatures_[other]))) continue;
      if (rule_.legal(lut, other)) found.push_back(other);
    }
  }
}

}  // namespace dualmap
