// Decides which LUTs share a site. It sees supports and times, never the logic.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "dualmap/params.hpp"
#include "network/lut_network.hpp"
#include "target/target.hpp"

namespace dualmap {

/// A LUT as the matching sees it, whether it comes from a cover, a window or a network.
struct PairableLut {
  Support support;
  std::uint32_t root = 0;         ///< Its own id, numbered as in the supports.
  Time input_arrival = 0;         ///< Of its own latest input.
  Time required = unconstrained;  ///< At its output.
  std::uint64_t cone = 0;         ///< A bit for each gate that it covers, by id modulo 64.
  LutRole role = LutRole::any_output;
  ControlSet control_set = no_control_set;
  bool keeps_flip_flop = false;  ///< It takes no partner whose flip-flop has another set.

  /// Whether its role and its times allow this output of a shared site.
  [[nodiscard]] bool may_take(unsigned output, const DelayModel& delays) const {
    return SiteRule::role_allows(role, output) &&
           input_arrival + delays.paired[output][support.size()] <= required;
  }
};

enum class CandidateSearch {
  shared_inputs,  ///< As published: a bounded scan of each shared-input bucket.
  fair,           ///< Every entry of a long bucket gets its turn, and disjoint LUTs pair too.
};

enum class Matching {
  greedy,   ///< As published: mutual-best pairs, then by descending score.
  maximum,  ///< As many pairs as the candidate graph allows.
};

struct PairingParams {
  CandidateSearch search = CandidateSearch::fair;
  Matching matching = Matching::maximum;
  unsigned bucket_limit = 16;     ///< Entries that a search reads in a bucket (fair: of one kind).
  unsigned candidate_limit = 24;  ///< Partners tried for a LUT (fair: only legal ones count).
  unsigned pair_limit = 16;       ///< Edges that a LUT adds to the candidate graph.
  ScoreWeights weights{};
  unsigned threads = 1;
  std::size_t block_size = 1U << 15U;  ///< The most LUTs in one maximum matching.
};

/// Returns each LUT's partner as an index into `luts`, or no_partner. `kept` is empty or an earlier
/// result: its pairs are checked again, and the legal ones are the start of the matching, so the
/// result has at least as many.
[[nodiscard]] std::vector<std::uint32_t> pair_luts(std::span<const PairableLut> luts,
                                                   const Target& target,
                                                   const PairingParams& params,
                                                   std::span<const std::uint32_t> kept = {});

}  // namespace dualmap
