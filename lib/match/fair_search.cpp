#include "match/fair_search.hpp"

#include <algorithm>
#include <utility>

namespace dualmap {

struct FairSearch::Query {
  std::vector<std::uint32_t>& found;
  unsigned limit = 0;
  unsigned round = 0;
  std::uint64_t random = 0;
  BucketEntry own{};  ///< In the bucket being read.
  bool complete = true;

  [[nodiscard]] bool full() const { return found.size() >= limit; }

  /// Pseudo-random, from the LUT and the round alone.
  std::size_t draw_below(std::size_t bound) {
    random = (random ^ random >> 29U) * 0xBF58476D1CE4E5B9U + 1;
    return static_cast<std::size_t>((random >> 32U) * bound >> 32U);
  }
};

FairSearch::FairSearch(const PairRule& rule, std::span<const std::uint32_t> members,
                       unsigned bucket_limit, Filter wanted)
    : rule_(rule),
      index_(rule, members, bucket_limit),
      wanted_(std::move(wanted)),
      bucket_limit_(bucket_limit),
      site_(rule.site()) {}

bool FairSearch::find(std::uint32_t lut, unsigned limit, unsigned round,
                      std::vector<std::uint32_t>& found) const {
  found.clear();
  Query query{found, limit, round, (std::uint64_t{round} << 32U | lut) * 0x9E3779B97F4A7C15U};
  const InputIndex::Places places = index_.places(lut);
  for (unsigned i = 0; i < places.count; ++i) {
    if (query.full()) return false;
    query.own = places.entries[i];
    const auto groups = index_.groups(places.signals[i]);
    if (groups.empty()) scan_whole(index_.bucket(places.signals[i]), query);
    // Wide LUTs first: they have the fewest other chances.
    for (auto group = groups.rbegin(); group != groups.rend(); ++group) {
      if (!kinds_fit(query.own, group->first)) continue;
      if (query.full()) return false;
      if (group->entries.size() <= bucket_limit_) {
        scan_whole(group->entries, query);
      } else {
        scan_window(*group, query);
      }
    }
  }
  return query.complete && !query.full();
}

// A LUT's inputs of lower rank are not shared.
inline bool FairSearch::kinds_fit(const BucketEntry& a, const BucketEntry& b) const {
  return site_.could_fit({a.size(), a.rank()}, {b.size(), b.rank()});
}

inline bool FairSearch::offer(const BucketEntry& entry, Query& query) const {
  if (!site_.has_pins_for(count_bits(entry.signature | query.own.signature))) return false;
  if (entry.lut == query.own.lut || !kinds_fit(query.own, entry)) return false;
  if (!wanted_(query.own.lut, entry.lut)) {
    query.complete = false;
    return false;
  }
  if (std::find(query.found.begin(), query.found.end(), entry.lut) != query.found.end()) {
    return false;
  }
  if (!rule_.legal(query.own.lut, entry.lut)) return false;
  query.found.push_back(entry.lut);
  return true;
}

// The start varies so that searches which fill up early do not all name the same LUTs.
void FairSearch::scan_whole(InputIndex::Entries entries, Query& query) const {
  std::size_t at = query.draw_below(entries.size());
  for (std::size_t left = entries.size(); left > 0; --left) {
    if (offer(entries[at], query) && query.full()) return;
    at = at + 1 == entries.size() ? 0 : at + 1;
  }
}

// Reads outwards from the centre, and leaves most of the limit to the other groups.
void FairSearch::scan_window(const InputIndex::Group& group, Query& query) const {
  if (!SiteRule::outputs_suffice(query.own.outputs(), group.first.outputs())) return;
  query.complete = false;
  const std::size_t length = group.entries.size();
  std::size_t up = window_centre(group, query);
  std::size_t down = up;
  unsigned share = 1 + query.limit / 8;
  for (unsigned step = 0; step < bucket_limit_; ++step) {
    const bool upwards = down == 0 || (step % 2 == 0 && up < length);
    if (!offer(group.entries[upwards ? up++ : --down], query)) continue;
    if (--share == 0 || query.full()) return;
  }
}

// Anywhere will do if the sizes fit with no further input in common. Otherwise the best chance
// is among the entries with the most similar inputs.
std::size_t FairSearch::window_centre(const InputIndex::Group& group, Query& query) const {
  const InputIndex::Entries entries = group.entries;
  const unsigned known_shared = query.own.rank() < query.own.size() ? 1 : 0;
  if (site_.needs_no_more_shared(query.own.size(), group.first.size(), known_shared)) {
    return query.draw_below(entries.size());
  }

  // Later rounds ask for fewer inputs in common, and so draw from a wider range.
  const unsigned ignored =
      query.round < 2
          ? 0
          : std::min(BucketEntry::digest_bits_per_input * query.round, BucketEntry::digest_bits);
  const auto [first, last] = std::equal_range(
      entries.begin(), entries.end(), query.own, [&](const BucketEntry& a, const BucketEntry& b) {
        return a.digest() >> ignored < b.digest() >> ignored;
      });
  return static_cast<std::size_t>(first - entries.begin()) +
         query.draw_below(static_cast<std::size_t>(last - first));
}

}  // namespace dualmap
