#include "pair/bucket_search.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace dualmap {

BucketSearch::BucketSearch(const PairRule& rule, unsigned bucket_limit)
    : rule_(rule),
      bucket_limit_(bucket_limit),
      starts_(rule.signal_count() + 1),
      signatures_(rule.lut_count()),
      seen_in_(rule.lut_count()) {
  const auto for_each_entry = [&](auto visit) {
    for (std::uint32_t lut = 0; lut < rule.lut_count(); ++lut) {
      if (rule.size(lut) > rule.arch().k_out) continue;
      for (const std::uint32_t input : rule.inputs(lut)) visit(lut, input);
    }
  };
  for_each_entry([&](std::uint32_t, std::uint32_t input) { ++starts_[input + 1]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(starts_.back());
  std::vector<std::uint32_t> ends = starts_;
  for_each_entry([&](std::uint32_t lut, std::uint32_t input) { entries_[ends[input]++] = lut; });
  for (std::uint32_t lut = 0; lut < rule.lut_count(); ++lut) {
    signatures_[lut] = rule.support(lut).signature();
  }
}

void BucketSearch::find(std::uint32_t lut, unsigned limit, std::vector<std::uint32_t>& found) {
  found.clear();
  if (rule_.outputs(lut) == 0) return;
  ++searches_;
  for (const std::uint32_t input : rule_.inputs(lut)) {
    const auto end = entries_.begin() + starts_[input + 1];
    const auto first = std::upper_bound(entries_.begin() + starts_[input], end, lut);
    for (const std::uint32_t other :
         std::span(first, first + std::min<std::ptrdiff_t>(end - first, bucket_limit_))) {
      if (std::exchange(seen_in_[other], searches_) == searches_) continue;
      if (limit-- == 0) return;
      if (count_bits(signatures_[lut] | signatures_[other]) > rule_.arch().k_union) continue;
      if (rule_.legal(lut, other)) found.push_back(other);
    }
  }
}

}  // namespace dualmap
