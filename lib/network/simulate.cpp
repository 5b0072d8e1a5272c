#include "network/simulate.hpp"

#include "logic/truth.hpp"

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

}  // namespace dualmap
