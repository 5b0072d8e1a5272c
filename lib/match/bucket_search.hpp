// The published candidate search: a bounded scan of the bucket of each input.
//
// The paper does not say where a scan starts. Here it starts after the LUT's own entry, so each
// pair is looked at once. Starting at the head falls 5% short of the published site counts.
#pragma once

#include <cstdint>
#include <vector>

#include "base/adjacency_list.hpp"
#include "match/pair_rule.hpp"

namespace dualmap {

class BucketSearch {
 public:
  BucketSearch(const PairRule& rule, unsigned bucket_limit);

  /// Sets `found` to the legal ones among the first `limit` later LUTs that share an input with
  /// `lut`.
  void find(std::uint32_t lut, unsigned limit, std::vector<std::uint32_t>& found);

 private:
  const PairRule& rule_;
  unsigned bucket_limit_;
  AdjacencyList buckets_;
  std::vector<std::uint64_t> signatures_;
  std::vector<std::uint32_t> seen_in_;  ///< For each LUT, the last search that met it.
  std::uint32_t searches_ = 0;
};

}  // namespace dualmap
