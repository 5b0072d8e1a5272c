#include "restructure/xag/rebuild.hpp"

#include <algorithm>

namespace dualmap {

Version compact(const Xag& xag, std::vector<Literal> images, std::span<const Literal> outputs) {
  SubjectGraph graph;
  graph.first_gate = xag.first_gate();
  graph.gates.resize(graph.first_gate);
  std::vector<Literal> kept(xag.num_nodes(), no_literal);
  for (Node node = 0; node < xag.num_nodes(); ++node) {
    if (xag.refs(node) == 0) continue;
    kept[node] = literal_of(xag.is_gate(node) ? graph.num_nodes() : node);
    if (xag.is_gate(node)) graph.gates.push_back(xag.gate(node).translated(kept));
  }
  for (Literal& image : images) image = translate(kept, image);
  for (const Literal output : outputs) graph.outputs.push_back(translate(images, output));
  return {std::move(graph), std::move(images)};
}

std::vector<std::uint32_t> count_latest_levels(const SubjectGraph& graph) {
  std::vector<std::uint32_t> latest(graph.num_nodes(), std::ranges::max(graph.count_levels()));
  for (Node node = graph.num_nodes(); node-- > graph.first_gate;) {
    for (const Literal fanin : {graph.gates[node].a, graph.gates[node].b})
      latest[node_of(fanin)] = std::min(latest[node_of(fanin)], latest[node] - 1);
  }
  return latest;
}

Version rebuild(const SubjectGraph& graph, Xag& xag, const Improver& improve) {
  std::vector<std::uint32_t> readers(graph.num_nodes());
  const std::vector<std::uint32_t> latest = count_latest_levels(graph);
  for (const Literal output : graph.outputs) ++readers[node_of(output)];
  for (Node node = graph.num_nodes(); node-- > graph.first_gate;) {
    if (readers[node] == 0) continue;
    for (const Literal fanin : {graph.gates[node].a, graph.gates[node].b})
      ++readers[node_of(fanin)];
  }

  std::vector<Literal> images(graph.num_nodes(), no_literal);
  for (Node node = 0; node < graph.first_gate; ++node) images[node] = literal_of(node);
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    if (readers[node] == 0) continue;
    const Gate gate = graph.gates[node].translated(images);
    images[node] = xag.add(gate);
    const Node copy = node_of(images[node]);
    xag.reference(copy, readers[node]);
    for (const Literal fanin : {gate.a, gate.b}) {
      if (xag.is_gate(node_of(fanin))) xag.dereference(node_of(fanin), 1);
    }
    if (!xag.is_gate(copy) || xag.refs(copy) != readers[node]) continue;

    const Literal better = improve(copy, latest[node]);
    if (better == no_literal || node_of(better) == copy) continue;
    xag.reference(node_of(better), readers[node]);
    xag.dereference(copy, readers[node]);
    images[node] = invert_if(better, is_inverted(images[node]));
  }
  return compact(xag, std::move(images), graph.outputs);
}

}  // namespace dualmap
