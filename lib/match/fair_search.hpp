// A candidate search that spreads its attention over long buckets, and finds disjoint pairs too.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "match/input_index.hpp"
#include "match/pair_rule.hpp"

namespace dualmap {

class FairSearch {
 public:
  /// Says whether a candidate, the second argument, is of use to a LUT.
  using Filter = std::function<bool(std::uint32_t, std::uint32_t)>;

  /// Searches among `members`. It reads at most `bucket_limit` entries of a short bucket, or of
  /// each group of a long one.
  FairSearch(const PairRule& rule, std::span<const std::uint32_t> members, unsigned bucket_limit,
             Filter wanted);

  /// Sets `found` to at most `limit` legal and wanted partners. Each `round` looks at other parts
  /// of the long buckets. Returns whether these are all its legal partners.
  bool find(std::uint32_t lut, unsigned limit, unsigned round,
            std::vector<std::uint32_t>& found) const;

 private:
  struct Query;

  [[nodiscard]] bool kinds_fit(const BucketEntry& a, const BucketEntry& b) const;
  bool offer(const BucketEntry& entry, Query& query) const;
  void scan_whole(InputIndex::Entries entries, Query& query) const;
  void scan_window(const InputIndex::Group& group, Query& query) const;
  [[nodiscard]] std::size_t window_centre(const InputIndex::Group& group, Query& query) const;

  const PairRule& rule_;
  InputIndex index_;
  Filter wanted_;
  unsigned bucket_limit_;
  SiteRule site_;
};

}  // namespace dualmap
