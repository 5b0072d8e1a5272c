#include "restructure/formula_table.hpp"

namespace dualmap {

const FormulaTable& FormulaTable::get() {
  static const FormulaTable table;
  return table;
}

// Formulas of each size come from all pairs of smaller ones, so the first found are the smallest.
FormulaTable::FormulaTable() : places_(1U << 15U), entries_(2) {
  std::array<std::vector<SmallTruth>, max_gates + 1> by_size;
  places_[0] = 1;
  for (unsigned v = 0; v < 4; ++v) {
    by_size[0].push_back(static_cast<SmallTruth>(variable_truth[v]));
    places_[by_size[0].back() >> 1U] = 1;
  }
  for (unsigned gates = 1; gates <= max_gates; ++gates) {
    for (unsigned left = (gates + 1) / 2; left-- > 0;) {
      const unsigned right = gates - 1 - left;
      for (const SmallTruth a : by_size[left]) {
        for (const SmallTruth b : by_size[right]) {
          if (left == right && b <= a) continue;
          const auto not_a = static_cast<SmallTruth>(~a);
          const auto not_b = static_cast<SmallTruth>(~b);
          offer({a, b, GateKind::and_gate, false}, gates, by_size[gates]);
          offer({not_a, b, GateKind::and_gate, false}, gates, by_size[gates]);
          offer({a, not_b, GateKind::and_gate, false}, gates, by_size[gates]);
          offer({not_a, not_b, GateKind::and_gate, true}, gates, by_size[gates]);
          offer({a, b, GateKind::xor_gate, false}, gates, by_size[gates]);
        }
      }
    }
  }
}

void FormulaTable::offer(Split split, unsigned gates, std::vector<SmallTruth>& found) {
  const auto function = static_cast<SmallTruth>(
      negate_if(Gate{.kind = split.kind}.apply(split.a, split.b), split.is_inverted));
  std::uint16_t& place = places_[function >> 1U];
  if (place == 0) {
    place = static_cast<std::uint16_t>(entries_.size());
    entries_.push_back({.gates = static_cast<std::uint8_t>(gates)});
    found.push_back(function);
  }
  Entry& entry = entries_[place];
  if (entry.gates == gates && entry.count < entry.splits.size())
    entry.splits[entry.count++] = split;
}

}  // namespace dualmap
