#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "logic/truth.hpp"

namespace dualmap {

/// The signals that a LUT reads, ascending. Id 0 is the constant, which no LUT reads, so it pads
/// the unused slots and loops may run over all without a branch.
template <unsigned width>
struct BasicSupport {
  std::array<std::uint32_t, width> ids{};

  [[nodiscard]] unsigned size() const {
    unsigned count = 0;
    for (const std::uint32_t id : ids) count += unsigned{id != 0};
    return count;
  }
  [[nodiscard]] const std::uint32_t* begin() const { return ids.data(); }
  [[nodiscard]] const std::uint32_t* end() const { return ids.data() + size(); }

  /// Needs id != 0.
  [[nodiscard]] bool contains(std::uint32_t id) const {
    unsigned hits = 0;
    for (const std::uint32_t own : ids) hits |= unsigned{own == id};
    return hits != 0;
  }

  [[nodiscard]] unsigned count_shared(const BasicSupport& other) const {
    unsigned count = 0;
    for (const std::uint32_t id : ids) count += unsigned{id != 0} & unsigned{other.contains(id)};
    return count;
  }

  /// A bit for each signal. The population count of a union never exceeds its true size.
  [[nodiscard]] std::uint64_t signature() const {
    std::uint64_t bits = 0;
    for (const std::uint32_t id : ids) bits |= std::uint64_t{id != 0} << (id * 0x9E3779B1U >> 26U);
    return bits;
  }

  /// The default would call memcmp.
  bool operator==(const BasicSupport& other) const {
    std::uint32_t differing = 0;
    for (unsigned pin = 0; pin < width; ++pin) differing |= ids[pin] ^ other.ids[pin];
    return differing == 0;
  }

  /// Needs room for all of them.
  template <unsigned other_width>
  [[nodiscard]] BasicSupport<other_width> resized() const {
    BasicSupport<other_width> result;
    std::copy_n(ids.begin(), std::min(width, other_width), result.ids.begin());
    return result;
  }
};
using Support = BasicSupport<max_lut_size>;

}  // namespace dualmap
