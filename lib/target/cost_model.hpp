// The one place that prices a state. Results are compared by `cost`. The searches cannot see a
// final count, so they get prices for single LUTs that are made to agree with it.
#pragma once

#include <array>
#include <cstdint>

#include "dualmap/architecture.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

/// Fixed-point, so that every machine and every instruction set ranks alike.
using Area = std::int32_t;
inline constexpr Area site_area = 512;

/// By the number of inputs. A wire costs nothing.
using LutPrices = std::array<Area, max_lut_size + 1>;
/// For a LUT alone, and as half of a pair.
using LutEnergies = std::array<LutPrices, 2>;

class CostModel {
 public:
  explicit CostModel(const Architecture& arch);

  /// In single sites: at most 1, and 0 or less where pairing does not pay.
  [[nodiscard]] double pair_saving() const { return (2 - dual_cost_ / single_cost_) * pair_trust_; }
  /// What each shared input adds to that, where pairs are not fully trusted.
  [[nodiscard]] Area shared_input_reward() const { return shared_input_reward_; }

  /// In single sites.
  [[nodiscard]] double cost(const SiteCount& count) const {
    return static_cast<double>(count.luts) - pair_saving() * static_cast<double>(count.pairs) +
           pin_price_ * static_cast<double>(count.pins) -
           static_cast<double>(count.shared) * shared_input_reward_ / site_area;
  }
  /// Of the sites alone, in the architecture's unit.
  [[nodiscard]] double reported_cost(const SiteCount& count) const;

  /// An estimate from 0 to 1 that a LUT of this size finds a partner, from the architecture alone.
  [[nodiscard]] double pairing_chance(unsigned size) const { return chances_[size]; }

  /// For the rounds, in which no partner exists yet. At 100 percent, a LUT gets off its price half
  /// of what a pair saves, times its chance. Up to 160 percent no price falls below zero.
  [[nodiscard]] LutPrices cut_prices(unsigned discount_percent) const;
  /// For annealing and rewiring, which know each LUT's partner.
  [[nodiscard]] LutEnergies energies() const;

 private:
  [[nodiscard]] Area plain_price(unsigned size) const;

  double single_cost_;
  double dual_cost_;
  double pin_price_;
  double pair_trust_;
  Area full_size_;  // Of the LUT that costs a whole site.
  Area shared_input_reward_ = 0;
  std::array<double, max_lut_size + 1> chances_{};
};

}  // namespace dualmap
