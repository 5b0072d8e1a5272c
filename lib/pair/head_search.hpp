// The published candidate search: the first entries of the bucket of each input.
#pragma once

#include <cstdint>
#include <vector>

#include "pair/pair_rule.hpp"

namespace dualmap {

class HeadSearch {
 public:
  HeadSearch(const PairRule& rule, unsigned bucket_limit);

  /// Sets `found` to the legal ones among the first `limit` LUTs that share an input with `lut`.
  void find(std::uint32_t lut, unsigned limit, std::vector<std::uint32_t>& found);

 private:
  const PairRule& rule_;
  std::vector<std::uint32_t> starts_;  ///< Of each signal's bucket in entries_.
  std::vector<std::uint32_t> entries_;
  std::vector<std::uint64_t> signatures_;
  std::vector<std::uint32_t> seen_in_;  ///< For each LUT, the last search that met it.
  std::uint32_t searches_ = 0;
};

}  // namespace dualmap
