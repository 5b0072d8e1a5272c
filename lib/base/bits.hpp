#pragma once

#include <bit>
#include <cstdint>

namespace dualmap {

/// Baseline x86-64 has no instruction for this, and std::popcount becomes a library call there.
constexpr unsigned count_bits(std::uint64_t bits) {
  bits -= (bits >> 1U) & 0x5555555555555555U;
  bits = (bits & 0x3333333333333333U) + ((bits >> 2U) & 0x3333333333333333U);
  bits = (bits + (bits >> 4U)) & 0x0F0F0F0F0F0F0F0FU;
  return static_cast<unsigned>(bits * 0x0101010101010101U >> 56U);
}

/// 64 where no bit is set.
constexpr unsigned lowest_bit(std::uint64_t bits) {
  return static_cast<unsigned>(std::countr_zero(bits));
}

}  // namespace dualmap
