#include "network/simulate.hpp"

#include <algorithm>
#include <array>

namespace dualmap {

void Simulator::set_block_size(std::size_t words) {
  words_ = words;
  values_.assign(num_signals() * words, 0);
}

std::span<PatternWord> AigSimulator::source(std::uint32_t index) {
  return block(node_of(Aig::input(index)));
}

void AigSimulator::run() {
  for (Node node = aig_.first_and(); node < aig_.num_nodes(); ++node) {
    const Literal left = aig_.fanin0(node);
    const Literal right = aig_.fanin1(node);
    const auto a = block(node_of(left));
    const auto b = block(node_of(right));
    const auto out = block(node);
    for (std::size_t word = 0; word < out.size(); ++word) {
      out[word] = negate_if(a[word], is_inverted(left)) & negate_if(b[word], is_inverted(right));
    }
  }
}

PatternWord AigSimulator::sink(std::uint32_t index, std::size_t word) const {
  const Literal literal = aig_.outputs()[index];
  return negate_if(value(node_of(literal), word), is_inverted(literal));
}

std::vector<bool> AigSimulator::sources_of(std::uint32_t sink) const {
  std::vector<bool> reached(aig_.num_nodes());
  reached[node_of(aig_.outputs()[sink])] = true;
  for (Node node = aig_.num_nodes() - 1; aig_.is_and(node); --node) {
    if (!reached[node]) continue;
    reached[node_of(aig_.fanin0(node))] = true;
    reached[node_of(aig_.fanin1(node))] = true;
  }
  return {reached.begin() + 1, reached.begin() + aig_.first_and()};
}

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
  std::array<PatternWord, std::size_t{1} << (max_lut_size - 1)> rows{};
  std::size_t count = std::size_t{1} << (std::max(size, 1U) - 1);
  for (std::size_t row = 0; row < count; ++row) rows[row] = by_two_bits[lut.truth >> 2 * row & 3U];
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
