// What each option of a gate cost when it was last tried.
//
// Nineteen moves in twenty are refused, and mostly for the same reason as the time before. So an
// option is tried only when the visit's allowance could pay its remembered cost. That cost wears
// off with each visit, since the neighbours change, and quickly when the gate itself has changed.
#pragma once

#include <cstdint>
#include <vector>

#include "map/anneal/lanes.hpp"
#include "map/anneal/local_lut.hpp"
#include "map/cuts/ranking.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

class MoveMemory {
 public:
  explicit MoveMemory(const Window& window)
      : window_(window),
        gates_(window.num_gates() + 1),
        costs_(window.first_option(window.num_gates() + 1) + lane_padding) {}

  void prefetch(LocalId gate) const {
    __builtin_prefetch(&gates_[gate]);
    prefetch_list(
        std::span(costs_).subspan(window_.first_option(gate), window_.options(gate).masks.size()));
  }

  /// `sole` has the leaves that only this LUT reads.
  void start_visit(LocalId gate, const LocalLut& lut, LeafMask sole) {
    GateState& state = gates_[gate];
    const bool has_changed = (state.cut != lut.cut) | (state.sole != sole) |
                             ((state.partner == 0) != (lut.partner == 0));
    const Area worn = has_changed                    ? wear_per_change
                      : state.partner != lut.partner ? wear_per_partner
                                                     : 0;
    state = {sole, state.wear + wear_per_visit + worn, lut.partner, lut.cut};
    wear_ = state.wear;
    own_costs_ = &costs_[window_.first_option(gate)];
  }

  /// Compares the lanes of options from `first` on.
  [[nodiscard]] Lanes may_pay(std::size_t first, Area allowance) const {
    return load_lanes(own_costs_ + first) <= wear_ + allowance + doubt;
  }
  void remember(unsigned option, Area cost) { own_costs_[option] = wear_ + cost; }

 private:
  static constexpr Area wear_per_visit = 16;
  static constexpr Area wear_per_partner = 50;
  static constexpr Area wear_per_change = 200;
  /// A move that missed by so little may find a better partner or revival at once.
  static constexpr Area doubt = 80;

  struct GateState {
    LeafMask sole = 0;
    Area wear = 0;  ///< In all its visits. Costs are stored with the wear of their time added.
    LocalId partner = 0;
    std::uint8_t cut = 0;
  };

  const Window& window_;
  std::vector<GateState> gates_;
  std::vector<Area> costs_;
  // Of the gate that is being visited.
  Area wear_ = 0;
  Area* own_costs_ = nullptr;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
