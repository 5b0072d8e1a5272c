#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "simulation/lanes.hpp"
#include "simulation/schematic.hpp"

namespace dualmap::sim {

/// The contents of a memory, in every run. Only the words that a run has written take room.
class Memory {
 public:
  /// The plan's fills are constants by now. `unset` is the value of all other bits.
  Memory(const MemoryPlan& plan, Net unset);

  /// An address that is unknown, or outside the memory, gives an unknown word.
  void read(std::span<const Rails> address, std::span<Rails> data);
  /// Such an address may spoil any word, or changes none. Says whether anything has changed.
  bool write(std::span<const Rails> address, std::span<const Rails> data,
             std::span<const Rails> enables);

  [[nodiscard]] std::uint64_t version() const { return version_; }

 private:
  /// Calls `visit(row, runs)` for each address inside the memory. Returns the runs without a known
  /// one.
  template <typename Visit>
  Lanes for_each_row(std::span<const Rails> address, Lanes runs, Visit visit) const;
  [[nodiscard]] Rails initial_bit(std::size_t row, std::size_t bit) const;

  std::size_t width_;
  std::int64_t first_address_;
  std::int64_t size_;
  Net unset_;
  std::vector<std::uint8_t> initial_;  // As far as any bit is given.
  std::unordered_map<std::size_t, std::vector<Rails>> rows_;
  Lanes spoiled_ = no_lanes;    // The runs that have written to an unknown address.
  Lanes informed_ = all_lanes;  // The runs that may know any bit.
  std::uint64_t version_ = 1;
};

}  // namespace dualmap::sim
