#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace dualmap {

/// Numbers the ids that it is shown 1, 2, 3, ..., so that a part of a large graph can work on small
/// dense arrays. Id 0 stays 0.
class IdMap {
 public:
  explicit IdMap(std::size_t expected) : slots_(std::bit_ceil(2 * expected + 2)), originals_(1) {}

  std::uint32_t operator[](std::uint32_t id) {
    if (id == 0) return 0;
    Slot& slot = slots_[place_of(id)];
    if (slot.id == id) return slot.number;
    slot = {id, static_cast<std::uint32_t>(originals_.size())};
    originals_.push_back(id);
    if (2 * originals_.size() > slots_.size()) grow();
    return static_cast<std::uint32_t>(originals_.size() - 1);
  }

  /// 0 for an id that has no number.
  [[nodiscard]] std::uint32_t find(std::uint32_t id) const { return slots_[place_of(id)].number; }

  /// Indexed by number.
  [[nodiscard]] const std::vector<std::uint32_t>& originals() const { return originals_; }

 private:
  struct Slot {
    std::uint32_t id = 0;
    std::uint32_t number = 0;
  };

  [[nodiscard]] std::size_t place_of(std::uint32_t id) const {
    for (std::size_t at = id * 0x9E3779B97F4A7C15 >> 32U;; ++at) {
      at &= slots_.size() - 1;
      if (slots_[at].id == id || slots_[at].id == 0) return at;
    }
  }

  void grow() {
    slots_.assign(2 * slots_.size(), {});
    for (std::uint32_t number = 1; number < originals_.size(); ++number) {
      slots_[place_of(originals_[number])] = {originals_[number], number};
    }
  }

  std::vector<Slot> slots_;
  std::vector<std::uint32_t> originals_;
};

}  // namespace dualmap
