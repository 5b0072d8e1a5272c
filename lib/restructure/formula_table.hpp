// The smallest formulas of AND and XOR gates for functions of four variables.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "network/subject_graph.hpp"

namespace dualmap {

using SmallTruth = std::uint16_t;

class FormulaTable {
 public:
  /// A top gate over two simpler functions.
  struct Split {
    SmallTruth a;
    SmallTruth b;
    GateKind kind;
    bool is_inverted;
  };

  /// Larger formulas seldom beat the logic that is there, and would take longer to list.
  static constexpr unsigned max_gates = 5;

  /// Computed on first use, in about a millisecond.
  static const FormulaTable& get();

  /// For a function that is 0 where all variables are. Empty for a constant, a variable, or a
  /// function that needs more than max_gates.
  [[nodiscard]] std::span<const Split> splits(SmallTruth function) const {
    const Entry& entry = entries_[places_[function >> 1U]];
    return {entry.splits.data(), entry.count};
  }

 private:
  struct Entry {
    std::uint8_t gates = 0;
    std::uint8_t count = 0;
    std::array<Split, 7> splits{};
  };

  FormulaTable();
  void offer(Split split, unsigned gates, std::vector<SmallTruth>& found);

  std::vector<std::uint16_t> places_;  // 0 for an unknown function.
  std::vector<Entry> entries_;
};

}  // namespace dualmap
