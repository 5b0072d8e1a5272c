#include "check/netlist_simulator.hpp"

#include <algorithm>
#include <array>

namespace dualmap {

std::span<PatternWord> NetlistSimulator::source(std::uint32_t index) {
  return block(first_source_signal + index);
}

void NetlistSimulator::run() {
  for (PatternWord& word : block(1)) word = truth_one;
  Signal signal = netlist_.first_lut_signal();
  for (const Lut& lut : netlist_.luts) {
    const auto out = block(signal++);
    for (std::size_t word = 0; word < out.size(); ++word) out[word] = look_up(lut, word);
  }
}

/// A tree of multiplexers, as in the hardware. It does not use evaluate(), with which the mapper
/// computes the tables, so that a fault there cannot hide itself.
PatternWord NetlistSimulator::look_up(const Lut& lut, std::size_t word) const {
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

PatternWord NetlistSimulator::sink(std::uint32_t index, std::size_t word) const {
  return value(netlist_.sinks[index], word);
}

std::vector<bool> NetlistSimulator::sources_of(std::uint32_t sink) const {
  std::vector<bool> reached(netlist_.num_signals());
  reached[netlist_.sinks[sink]] = true;
  for (Signal signal = netlist_.num_signals() - 1; netlist_.is_lut(signal); --signal) {
    if (!reached[signal]) continue;
    for (const Signal input : netlist_.lut(signal).inputs) reached[input] = true;
  }
  return {reached.begin() + first_source_signal, reached.begin() + netlist_.first_lut_signal()};
}

}  // namespace dualmap
