// For each signal, the LUTs that read it, arranged so that partners are quick to find.
//
// A LUT's inputs are ranked by fanout, rarest first, and a pair belongs to the bucket of the rarest
// input that it shares. There, the inputs of lower rank are known to be unshared, so size and rank
// alone rule out most of a high-fanout net. Pairs that share nothing belong to bucket 0, the
// constant's, which ranks after every input.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "match/pair_rule.hpp"

namespace dualmap {

/// A LUT as seen from one bucket.
struct BucketEntry {
  std::uint64_t signature = 0;
  std::uint32_t lut = 0;
  /// From the top: size, rank, usable outputs, and a digest of the inputs of higher rank. Sorting
  /// by it groups entries of one kind, and within a group makes neighbours of similar supports.
  std::uint32_t key = 0;

  static constexpr unsigned outputs_bits = 2;
  static constexpr auto rank_bits = static_cast<unsigned>(std::bit_width(max_lut_size));
  static constexpr unsigned digested_inputs = 4;
  static constexpr unsigned digest_bits_per_input =
      (32 - 2 * rank_bits - outputs_bits) / digested_inputs;
  static constexpr unsigned digest_bits = digested_inputs * digest_bits_per_input;

  static std::uint32_t make_key(unsigned size, unsigned rank, unsigned outputs, unsigned digest) {
    return ((size << rank_bits | rank) << outputs_bits | outputs) << digest_bits | digest;
  }
  [[nodiscard]] unsigned kind() const { return key >> digest_bits; }
  [[nodiscard]] unsigned size() const { return kind() >> (rank_bits + outputs_bits); }
  [[nodiscard]] unsigned rank() const { return kind() >> outputs_bits & ((1U << rank_bits) - 1); }
  [[nodiscard]] SiteOutputs outputs() const { return kind() & both_outputs; }
  [[nodiscard]] unsigned digest() const { return key & ((1U << digest_bits) - 1); }
};

class InputIndex {
 public:
  using Entries = std::span<const BucketEntry>;

  /// Entries of one kind in a long bucket.
  struct Group {
    BucketEntry first;
    Entries entries;
  };

  /// The buckets of one LUT, rarest first, with its entry in each.
  struct Places {
    std::array<std::uint32_t, max_lut_size + 1> signals{};
    std::array<BucketEntry, max_lut_size + 1> entries{};
    unsigned count = 0;
  };

  /// Indexes `members`, and splits the buckets of more than `longest_plain` entries into groups.
  InputIndex(const PairRule& rule, std::span<const std::uint32_t> members, unsigned longest_plain);
  InputIndex(const InputIndex&) = delete;
  InputIndex& operator=(const InputIndex&) = delete;

  [[nodiscard]] Places places(std::uint32_t lut) const;

  [[nodiscard]] Entries bucket(std::uint32_t signal) const {
    return {entries_.data() + buckets_[signal].start, buckets_[signal].length};
  }

  /// Empty for a short bucket.
  [[nodiscard]] std::span<const Group> groups(std::uint32_t signal) const {
    return {groups_.data() + buckets_[signal].first_group, buckets_[signal].group_count};
  }

 private:
  struct Bucket {
    std::uint32_t start = 0;
    std::uint32_t length = 0;
    std::uint32_t fanout = 0;
    std::uint32_t first_group = 0;
    std::uint8_t group_count = 0;
    std::uint8_t smallest = max_lut_size;  ///< The size of its smallest LUT.
  };

  void split(Bucket& bucket);

  const PairRule& rule_;
  std::vector<Bucket> buckets_;
  std::vector<BucketEntry> entries_;
  std::vector<Group> groups_;
};

}  // namespace dualmap
