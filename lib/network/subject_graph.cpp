#include "network/subject_graph.hpp"

#include <algorithm>
#include <numeric>

namespace dualmap {

Gate recognise_gate(const Aig& aig, Node node) {
  const Literal left = aig.fanin0(node);
  const Literal right = aig.fanin1(node);
  if (is_inverted(left) && is_inverted(right) && aig.is_and(node_of(left))) {
    const Literal a = aig.fanin0(node_of(left));
    const Literal b = aig.fanin1(node_of(left));
    if (aig.fanin0(node_of(right)) == invert(a) && aig.fanin1(node_of(right)) == invert(b)) {
      return {a, b, GateKind::xor_gate};
    }
  }
  return {left, right, GateKind::and_gate};
}

std::vector<Node> order_by_level(const std::vector<std::uint32_t>& levels) {
  std::vector<Node> places(std::ranges::max(levels) + 1);
  for (const std::uint32_t level : levels) ++places[level];
  std::exclusive_scan(places.begin(), places.end(), places.begin(), Node{0});
  std::vector<Node> order(levels.size());
  for (Node node = 0; node < levels.size(); ++node) order[places[levels[node]]++] = node;
  return order;
}

void OutputDrivers::add_output(Literal literal) {
  if (is_taken_.size() < 2 * graph_.gates.size()) is_taken_.resize(4 * graph_.gates.size());
  if (graph_.is_gate(node_of(literal)) && is_taken_[invert(literal)]) {
    const auto [copy, is_new] = copies_.try_emplace(literal, graph_.num_nodes());
    if (is_new) graph_.gates.push_back(Gate(graph_.gates[node_of(literal)]));
    literal = literal_of(copy->second, is_inverted(literal));
  } else {
    is_taken_[literal] = true;
  }
  graph_.outputs.push_back(literal);
}

std::vector<std::uint32_t> SubjectGraph::count_levels() const {
  std::vector<std::uint32_t> levels(num_nodes());
  for (Node node = first_gate; node < num_nodes(); ++node) {
    levels[node] = 1 + std::max(levels[node_of(gates[node].a)], levels[node_of(gates[node].b)]);
  }
  return levels;
}

std::vector<std::uint32_t> SubjectGraph::count_readers() const {
  std::vector<std::uint32_t> readers(num_nodes());
  for (Node node = first_gate; node < num_nodes(); ++node) {
    ++readers[node_of(gates[node].a)];
    ++readers[node_of(gates[node].b)];
  }
  return readers;
}

SubjectGraph build_subject_graph(const Aig& aig, std::vector<Literal>& images) {
  SubjectGraph graph;
  graph.first_gate = aig.first_and();
  graph.gates.reserve(aig.num_nodes());
  graph.gates.resize(graph.first_gate);
  graph.outputs.reserve(aig.outputs().size());
  images.assign(aig.num_nodes(), no_literal);
  for (Node node = 0; node < graph.first_gate; ++node) images[node] = literal_of(node);

  OutputDrivers drivers(graph);
  std::vector<Node> path;
  for (const Literal output : aig.outputs()) {
    if (images[node_of(output)] == no_literal) path.push_back(node_of(output));
    while (!path.empty()) {
      const Gate gate = recognise_gate(aig, path.back());
      const Literal a = translate(images, gate.a);
      const Literal b = translate(images, gate.b);
      if (a == no_literal || b == no_literal) {
        path.push_back(node_of(a == no_literal ? gate.a : gate.b));
        continue;
      }
      images[path.back()] = literal_of(graph.num_nodes());
      graph.gates.push_back({a, b, gate.kind});
      path.pop_back();
    }
    drivers.add_output(translate(images, output));
  }
  graph.gates.shrink_to_fit();
  return graph;
}

}  // namespace dualmap
