#include "rewire/pivot.hpp"

#include <algorithm>

namespace dualmap {
namespace {

constexpr Work work_per_edge = 3;

}  // namespace

Pivot::Pivot(const LiveNetwork& network, Patterns& patterns)
    : network_(network),
      patterns_(patterns),
      slots_(network.capacity()),
      flipped_((max_followers + 2) * patterns.words()),
      care_(patterns.words()),
      readable_(network.capacity()),
      is_visited_(network.capacity()) {}

void Pivot::select(Signal id, unsigned num_followers, unsigned reach) {
  slots_[id_] = 0;
  for (const Follower follower : followers_) slots_[follower.id] = 0;
  id_ = id;
  deadline_ = std::max(network_.arrival(id), network_.required(id));
  find_followers(std::min(num_followers, max_followers));
  update_care();
  if (reach == 0) {
    readable_ = network_.live();
  } else {
    find_neighbours(reach);
  }
  exclude_dependants();
}

/// Any set of readers will do: what a change reaches through an observed one stays as it is.
void Pivot::find_followers(unsigned limit) {
  followers_.clear();
  slots_[id_] = 1;
  const auto add_readers = [&](Signal id) {
    const std::span<const Signal> readers = network_.readers(id);
    if (network_[id].drives_sink || readers.size() > limit) return false;
    const auto missing = std::ranges::count_if(readers, [&](Signal r) { return slots_[r] == 0; });
    if (followers_.size() + static_cast<std::size_t>(missing) > limit) return false;
    for (const Signal reader : readers) {
      if (slots_[reader] != 0) continue;
      followers_.push_back({reader, true});
      slots_[reader] = static_cast<std::uint8_t>(followers_.size() + 1);
    }
    return true;
  };
  add_readers(id_);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < followers_.size(); ++next) {
    if (add_readers(followers_[next].id)) followers_[next].is_observed = false;
  }
  std::ranges::sort(followers_, {},
                    [&](Follower each) { return std::pair(network_.arrival(each.id), each.id); });
  patterns_.charge(60 + 50 * followers_.size());
}

void Pivot::update_care() {
  const std::size_t words = patterns_.words();
  std::ranges::fill(care_, followers_.empty() ? ~Word{0} : 0);
  if (followers_.empty()) return;
  const auto flipped = [&](Signal id) { return &flipped_[slots_[id] * words]; };
  std::transform(patterns_.of(id_), patterns_.of(id_) + words, flipped(id_), std::bit_not{});
  for (const auto [id, is_observed] : followers_) {
    const LutFunction& function = network_.function(id);
    LutValues pins;
    std::ranges::transform(function.inputs.ids, pins.begin(), [&](Signal input) {
      return slots_[input] != 0 ? flipped(input) : patterns_.of(input);
    });
    Word* const after = flipped(id);
    patterns_.simulate(function, pins, after);
    if (!is_observed) continue;
    const Word* const before = patterns_.of(id);
    for (std::size_t word = 0; word < words; ++word) care_[word] |= before[word] ^ after[word];
  }
}

/// The cone below the pivot and its readers, and then the LUTs that read little else. Other signals
/// would mostly fit the patterns by chance.
void Pivot::find_neighbours(unsigned reach) {
  readable_.clear();
  queue_.clear();
  const auto add = [&](Signal id) {
    if (readable_.contains(id)) return;
    readable_.insert(id);
    queue_.push_back(id);
  };
  add(id_);
  if (network_[id_].partner != 0) add(network_[id_].partner);
  if (network_.readers(id_).size() <= 3) std::ranges::for_each(network_.readers(id_), add);
  Work edges = 0;
  for (std::size_t next = 0; next < queue_.size() && queue_.size() < reach / 2; ++next) {
    if (network_.is_lut(queue_[next])) std::ranges::for_each(network_.inputs(queue_[next]), add);
    edges += truth_variables;
  }
  for (std::size_t next = 1; next < queue_.size() && queue_.size() < reach; ++next) {
    const std::span<const Signal> readers = network_.readers(queue_[next]);
    for (const Signal reader : readers.first(std::min<std::size_t>(readers.size(), reach))) {
      unsigned known = 0;
      for (const Signal input : network_.inputs(reader).ids)
        known += unsigned{readable_.contains(input)};
      if (known + 1 < network_[reader].size || known < 2) continue;
      add(reader);
      std::ranges::for_each(network_.inputs(reader), add);
    }
    edges += 3 * readers.size();
  }
  patterns_.charge(2 * edges * work_per_edge);
}

void Pivot::exclude_dependants() {
  Time latest = 0;
  for_each_bit(readable_.words, [&](Signal id) {
    if (network_.arrival(id) < deadline_ && !network_.is_private(id)) {
      latest = std::max(latest, network_.arrival(id));
    } else {
      readable_.erase(id);
    }
    patterns_.charge(2);
  });
  is_visited_.clear();
  queue_.assign(1, id_);
  Work edges = 0;
  while (!queue_.empty()) {
    const Signal id = queue_.back();
    queue_.pop_back();
    readable_.erase(id);
    edges += network_.readers(id).size() + 2;
    for (const Signal reader : network_.readers(id)) {
      if (network_.arrival(reader) > latest || is_visited_.contains(reader)) continue;
      is_visited_.insert(reader);
      queue_.push_back(reader);
    }
  }
  patterns_.charge(edges * work_per_edge);
}

void Pivot::list_divisors(Time time, BitSet& divisors) const {
  divisors = readable_;
  if (time >= deadline_ - 1) return;
  for_each_bit(readable_.words, [&](Signal id) {
    if (network_.arrival(id) > time) divisors.erase(id);
    patterns_.charge(2);
  });
}

}  // namespace dualmap
