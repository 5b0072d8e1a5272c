#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "map/anneal/window.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// The annealer's packed copy of a LUT, with its leaves in one 128-bit register. All zero outside
/// the cover. At the size of a Lut, high effort takes 13% longer.
struct alignas(16) LocalLut {
  std::array<LocalId, cut_width> leaves{};  ///< Padded with 0.
  std::uint8_t size = 0;
  std::uint8_t cut : 7 = 0;  ///< Index among the gate's options.
  std::uint8_t site_output : 1 = 0;
  LocalId partner = 0;

  [[nodiscard]] bool reads(LocalId id) const {
    unsigned hits = 0;
    for (const LocalId leaf : leaves) hits |= unsigned{leaf == id};
    return hits != 0;
  }
};

static_assert(sizeof(LocalLut) == (is_narrow ? 16 : 32));

/// Tests many LUTs against one, comparing all leaves at once. The compiler's vector extension
/// needs only what every 64-bit processor has.
class Overlap {
 public:
  /// More than any count of shared leaves: added where a LUT reads the probe's own gate.
  static constexpr unsigned reads_gate = std::bit_ceil(cut_width + 1);

  Overlap(LocalId gate, const LocalLut& lut) : gate_(Lanes{} + gate) {
    for (unsigned i = 0; i < cut_width; ++i) {
      const LocalId leaf = lut.leaves[i] != 0 ? lut.leaves[i] : no_leaf;
      leaves_[i] = Lanes{} + leaf;
    }
  }

  [[nodiscard]] unsigned count_shared(const LocalLut& other) const {
    Lanes lanes{};
    std::memcpy(&lanes, &other, sizeof(lanes));
    auto equal = lanes == leaves_[0];
    for (unsigned i = 1; i < cut_width; ++i) equal |= lanes == leaves_[i];
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(
        (equal & leaf_lanes) | ((lanes == gate_) & leaf_lanes * reads_gate));
    return static_cast<unsigned>((halves[0] + halves[1]) * sum_of_lanes >> top_lane_shift);
  }

 private:
  using Lanes = LocalId __attribute__((vector_size(16)));
  /// Multiplying by this adds a word's four lanes up in its top one.
  static constexpr std::uint64_t sum_of_lanes = 0x0001000100010001;
  static constexpr unsigned top_lane_shift = 48;
  static constexpr LocalId no_leaf = 0xFFFF;
  static constexpr Lanes leaf_lanes = {1, 1, 1, 1, 1, 1, !is_narrow, !is_narrow};

  std::array<Lanes, cut_width> leaves_{};
  Lanes gate_;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
