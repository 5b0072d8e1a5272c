#pragma once

#include <bit>
#include <cstdint>
#include <utility>

namespace dualmap {

/// A small generator in integer arithmetic: unlike the standard distributions, it gives the same
/// numbers with every compiler.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {
    for (int i = 0; i < 3; ++i) state_ = next64();
  }

  std::uint64_t next64() {
    state_ += 0x9E3779B97F4A7C15;
    const std::uint64_t mixed = (state_ ^ state_ >> 31U) * 0xD6E8FEB86659FD93;
    return mixed ^ mixed >> 32U;
  }
  std::uint32_t next() { return static_cast<std::uint32_t>(next64() >> 32U); }

  /// 0 for a bound of 0.
  std::uint32_t below(std::uint32_t bound) {
    return static_cast<std::uint32_t>(std::uint64_t{next()} * bound >> 32U);
  }

  bool one_in(std::uint32_t count) { return below(count) == 0; }
  bool percent(std::uint32_t chance) { return below(100) < chance; }

  template <typename Items>
  void shuffle(Items&& items) {
    for (auto left = static_cast<std::uint32_t>(items.size()); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

  /// Exceeds each further multiple of `half_life` with half the probability.
  std::int32_t exponential(std::int32_t half_life) {
    const std::uint32_t bits = next();
    const int halvings = std::countl_zero(bits | 256U) * 256 + static_cast<int>(bits & 255U);
    return halvings * half_life / 256;
  }

 private:
  std::uint64_t state_;
};

}  // namespace dualmap
