#include "restructure/xag/signatures.hpp"

namespace dualmap {
namespace {

constexpr std::uint64_t all_bits_if(bool condition) { return 0 - std::uint64_t{condition}; }

}  // namespace

Signatures::Signatures(const SubjectGraph& graph, unsigned num_words)
    : graph_(graph),
      values_(graph.num_nodes()),
      hashes_(graph.num_nodes()),
      phases_(graph.num_nodes()) {
  propagate();
  for (Node node = 0; node < graph.num_nodes(); ++node) phases_[node] = values_[node] != 0 ? 1 : 0;
  for (unsigned word = 0; word < num_words; ++word) {
    // In most words ones are rare, or common, which tells wide products and sums from constants.
    const unsigned skew = word / 2 % 4;
    for (Node input = 1; input < graph.first_gate; ++input) {
      std::uint64_t value = random_.next64();
      for (unsigned i = 0; i < skew; ++i) value &= random_.next64();
      values_[input] = value ^ all_bits_if(word % 2 != 0);
    }
    propagate();
    absorb();
  }
}

void Signatures::add_patterns(std::span<const std::vector<Literal>> patterns) {
  for (Node input = 1; input < graph_.first_gate; ++input) values_[input] = random_.next64();
  const std::size_t share = 64 / patterns.size();
  std::size_t first = 0;
  for (const std::vector<Literal>& pattern : patterns) {
    const std::uint64_t bits = ~std::uint64_t{0} >> (64 - share) << first;
    for (const Literal input : pattern) {
      std::uint64_t& value = values_[node_of(input)];
      value = is_inverted(input) ? value & ~bits : value | bits;
    }
    for (std::size_t bit = first + 1; bit < first + share && !pattern.empty(); ++bit) {
      const Literal flipped = pattern[random_.below(static_cast<std::uint32_t>(pattern.size()))];
      values_[node_of(flipped)] ^= std::uint64_t{1} << bit;
    }
    first += share;
  }
  propagate();
  absorb();
}

void Signatures::propagate() {
  const Node end = graph_.num_nodes();
  for (Node node = graph_.first_gate; node < end; ++node) {
    const Gate& gate = graph_.gates[node];
    values_[node] = gate.apply(values_[node_of(gate.a)] ^ all_bits_if(is_inverted(gate.a)),
                               values_[node_of(gate.b)] ^ all_bits_if(is_inverted(gate.b)));
  }
}

void Signatures::absorb() {
  for (std::size_t node = 0; node < hashes_.size(); ++node) {
    const std::uint64_t mixed = hashes_[node] ^ values_[node] ^ all_bits_if(phases_[node] != 0);
    const std::uint64_t spread = (mixed ^ mixed >> 32U) * 0x9E3779B97F4A7C15;
    hashes_[node] = spread ^ spread >> 29U;
  }
}

}  // namespace dualmap
