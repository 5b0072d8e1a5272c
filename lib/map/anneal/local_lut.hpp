#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

#include "map/anneal/lanes.hpp"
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

/// Tests many LUTs against one, comparing all leaves at once.
class Overlap {
 public:
  /// More than any count of shared leaves: added where a LUT reads the probe's own gate.
  static constexpr unsigned reads_gate = std::bit_ceil(cut_width + 1);

  Overlap(LocalId gate, const LocalLut& lut) : gate_(IdLanes{} + gate) {
    for (unsigned i = 0; i < cut_width; ++i) {
      const LocalId leaf = lut.leaves[i] != 0 ? lut.leaves[i] : no_leaf;
      leaves_[i] = IdLanes{} + leaf;
    }
  }

  [[nodiscard]] unsigned count_shared(const LocalLut& other) const {
    IdLanes lanes{};
    std::memcpy(&lanes, &other, sizeof(lanes));
    auto equal = lanes == leaves_[0];
    for (unsigned i = 1; i < cut_width; ++i) equal |= lanes == leaves_[i];
    return add_lanes((equal & leaf_lanes) | ((lanes == gate_) & leaf_lanes * reads_gate));
  }

  struct Places {
    LeafMask leaves = 0;
    LeafMask gate = 0;
  };
  /// Where they stand among the leaves of a gate's options. Bits past the list mean nothing.
  [[nodiscard]] Places find_among(std::span<const LocalId> list) const {
    Places places;
    for (std::size_t first = 0; first < list.size(); first += lane_padding) {
      IdLanes lanes{};
      std::memcpy(&lanes, list.data() + first, sizeof(lanes));
      auto equal = lanes == leaves_[0];
      for (unsigned i = 1; i < cut_width; ++i) equal |= lanes == leaves_[i];
      // A bit for each lane, and above them the same for the gate.
      const IdLanes bits = (equal & lane_weights) | ((lanes == gate_) & lane_weights << 8);
      const LeafMask sum = add_lanes(bits);
      places.leaves |= (sum & 0xFFU) << first;
      places.gate |= sum >> 8U << first;
    }
    return places;
  }

 private:
  using IdLanes = LocalId __attribute__((vector_size(16)));
  static constexpr LocalId no_leaf = 0xFFFF;
  static constexpr IdLanes leaf_lanes = {1, 1, 1, 1, 1, 1, !is_narrow, !is_narrow};
  static constexpr IdLanes lane_weights = {1, 2, 4, 8, 16, 32, 64, 128};

  /// The sum must fit a lane.
  static unsigned add_lanes(IdLanes lanes) {
    constexpr std::uint64_t all_into_top_lane = 0x0001000100010001;
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(lanes);
    return static_cast<unsigned>((halves[0] + halves[1]) * all_into_top_lane >> 48U);
  }

  std::array<IdLanes, cut_width> leaves_{};
  IdLanes gate_;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
