#include "proof/logic_copy.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <span>

#include "logic/operands.hpp"

namespace dualmap {
namespace {

/// A tree of multiplexers over the first 2^size bits of a table. It uses none of the functions with
/// which the mapper computes tables, so that a fault there cannot hide itself.
Literal add_table(Aig& aig, std::uint64_t table, const Literal* inputs, unsigned size) {
  if (size == 0) return literal_of(0, (table & 1U) != 0);
  const unsigned half = 1U << (size - 1);
  const std::uint64_t mask = (std::uint64_t{1} << half) - 1;
  const std::uint64_t low_half = table & mask;
  const std::uint64_t high_half = table >> half & mask;
  const Literal select = inputs[size - 1];
  const Literal low = add_table(aig, low_half, inputs, size - 1);
  if (high_half == low_half) return low;
  if (high_half == (low_half ^ mask)) return aig.add_xor(select, low);
  const Literal high = add_table(aig, high_half, inputs, size - 1);
  if (low == literal_true) return aig.add_or(invert(select), high);
  if (high == literal_true) return aig.add_or(select, low);
  return aig.add_mux(select, high, low);
}

Literal add_lut(Aig& aig, std::span<const Truth> words, std::span<const Literal> inputs) {
  const auto size = static_cast<unsigned>(inputs.size());
  if (size <= truth_variables) return add_table(aig, words[0], inputs.data(), size);
  const Literal low = add_lut(aig, words, inputs.first(size - 1));
  const Literal high = add_lut(aig, words.subspan(std::size_t{1} << (size - 1 - truth_variables)),
                               inputs.first(size - 1));
  return aig.add_mux(inputs.back(), high, low);
}

template <typename Logic>
bool reads_earlier_nodes(const Logic& logic, Node first_gate, const Aig& design) {
  const Node end = count_nodes(logic);
  for (Node node = first_gate; node < end; ++node) {
    if (std::ranges::max(list_fanins(logic, node)) >= node) return false;
  }
  const std::vector<Literal> outputs = list_outputs(logic);
  return first_gate <= end && outputs.size() == design.outputs().size() &&
         std::ranges::all_of(outputs, [&](Literal output) { return node_of(output) < end; });
}

}  // namespace

SubjectGraph as_graph(const Aig& aig) {
  SubjectGraph graph;
  graph.first_gate = aig.first_and();
  graph.gates.resize(aig.num_nodes());
  for (Node node = aig.first_and(); node < aig.num_nodes(); ++node)
    graph.gates[node] = {aig.fanin0(node), aig.fanin1(node)};
  graph.outputs = aig.outputs();
  return graph;
}

bool is_well_formed(const SubjectGraph& graph, const Aig& design) {
  return graph.first_gate == design.first_and() &&
         reads_earlier_nodes(graph, graph.first_gate, design);
}

bool is_well_formed(const LutNetwork& network, const Aig& design) {
  return network.num_sources == design.num_inputs() &&
         reads_earlier_nodes(network, network.first_lut_signal(), design);
}

std::vector<Literal> list_outputs(const LutNetwork& network) {
  std::vector<Literal> outputs;
  outputs.reserve(network.sinks.size());
  for (const Signal sink : network.sinks) outputs.push_back(literal_of(sink));
  return outputs;
}

std::vector<Literal> list_source_images(const SubjectGraph& graph) {
  std::vector<Literal> images(graph.first_gate);
  for (Node node = 0; node < graph.first_gate; ++node) images[node] = literal_of(node);
  return images;
}

std::vector<Literal> list_source_images(const LutNetwork& network) {
  std::vector<Literal> images = {literal_false, literal_true};
  for (std::uint32_t source = 0; source < network.num_sources; ++source)
    images.push_back(Aig::input(source));
  return images;
}

Literal copy_node(const SubjectGraph& graph, Node node, const std::vector<Literal>& images,
                  Aig& into) {
  const auto [a, b, kind] = graph.gates[node].translated(images);
  if (kind == GateKind::choice) return a;
  if (kind == GateKind::and_gate) return into.add_and(a, b);
  // In one form for any order and polarity, so that equal gates meet in the hash table.
  return invert_if(into.add_xor(literal_of(node_of(a)), literal_of(node_of(b))),
                   is_inverted(a ^ b));
}

Literal copy_node(const LutNetwork& network, Node node, const std::vector<Literal>& images,
                  Aig& into) {
  const Lut& lut = network.lut(node);
  std::array<Literal, max_lut_size> inputs{};
  std::ranges::transform(lut.inputs, inputs.begin(), [&](Signal id) { return images[id]; });
  const auto pins = std::span(inputs).first(lut.inputs.size());
  // A solver sees through a wide tree of ANDs only if each LUT of it is built as one.
  for (const bool inverted : {false, true}) {
    const LutTruth truth = negate_if(lut.truth, inverted);
    if (truth == 0 || ~truth == 0) break;
    const std::vector<LutTruth> factors = split_operands(truth, Connective::conjunction);
    if (factors.size() < 2 ||
        std::accumulate(factors.begin(), factors.end(), ~LutTruth{}, std::bit_and{}) != truth)
      continue;
    Literal product = literal_true;
    for (const LutTruth& factor : factors)
      product = into.add_and(product, add_lut(into, factor.words, pins));
    return invert_if(product, inverted);
  }
  return add_lut(into, lut.truth.words, pins);
}

}  // namespace dualmap
