#include "check/simulator.hpp"

#include <algorithm>
#include <array>

namespace dualmap {

void Simulator::set_block_size(std::size_t words) {
  words_ = words;
  values_.assign(num_signals() * words, 0);
}

void Simulator::run_gates() {
  for (Node node = aig_->first_and(); node < aig_->num_nodes(); ++node) {
    const Literal left = aig_->fanin0(node);
    const Literal right = aig_->fanin1(node);
    const auto a = block(node_of(left));
    const auto b = block(node_of(right));
    const auto out = block(node);
    for (std::size_t word = 0; word < out.size(); ++word) {
      out[word] = negate_if(a[word], is_inverted(left)) & negate_if(b[word], is_inverted(right));
    }
  }
}

void Simulator::run_luts() {
  for (PatternWord& word : block(1)) word = truth_one;
  Signal signal = netlist_->first_lut_signal();
  for (const Lut& lut : netlist_->luts) {
    const auto out = block(signal++);
    for (std::size_t word = 0; word < out.size(); ++word) out[word] = look_up(lut, word);
  }
}

/// A tree of multiplexers, as in the hardware. It does not use evaluate(), with which the mapper
/// computes the tables, so that a fault there cannot hide itself.
PatternWord Simulator::look_up(const Lut& lut, std::size_t word) const {
  const unsigned size = lut.inputs.size();
  const PatternWord first = value(lut.inputs.ids[0], word);
  const std::array<PatternWord, 4> by_two_bits = {0, ~first, first, truth_one};
  std::array<PatternWord, std::size_t{1} << (max_lut_size - 1)> rows;  // Written before it is read.
  std::size_t count = std::size_t{1} << (std::max(size, 1U) - 1);
  for (std::size_t row = 0; row < count; ++row)
    rows[row] = by_two_bits[words_of(lut.truth)[row / 32] >> 2 * (row % 32) & 3U];
  for (unsigned pin = 1; pin < size; ++pin) {
    const PatternWord select = value(lut.inputs.ids[pin], word);
    count /= 2;
    for (std::size_t row = 0; row < count; ++row) {
      rows[row] = (rows[2 * row] & ~select) | (rows[2 * row + 1] & select);
    }
  }
  return rows[0];
}

PatternWord Simulator::sink(std::uint32_t index, std::size_t word) const {
  return negate_if(value(node_of(driver(index)), word), is_inverted(driver(index)));
}

std::vector<bool> Simulator::sources_of(std::uint32_t sink) const {
  const std::uint32_t first_gate =
      aig_ != nullptr ? aig_->first_and() : netlist_->first_lut_signal();
  std::vector<bool> reached(num_signals());
  reached[node_of(driver(sink))] = true;
  for (std::uint32_t gate = num_signals(); gate-- > first_gate;) {
    if (!reached[gate]) continue;
    if (aig_ != nullptr) {
      reached[node_of(aig_->fanin0(gate))] = reached[node_of(aig_->fanin1(gate))] = true;
    } else {
      for (const Signal input : netlist_->lut(gate).inputs) reached[input] = true;
    }
  }
  return {reached.begin() + first_source_, reached.begin() + first_gate};
}

}  // namespace dualmap
