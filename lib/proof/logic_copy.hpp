// Graphs and LUT networks behind one set of calls, and their copies in an AIG. A network's signal
// counts as a node, and a choice gate as a buffer of its first fanin.
#pragma once

#include <vector>

#include "network/lut_network.hpp"
#include "network/subject_graph.hpp"

namespace dualmap {

/// Gate for gate.
[[nodiscard]] SubjectGraph as_graph(const Aig& aig);

/// Whether it has these many sources and sinks, and every node reads only earlier ones.
[[nodiscard]] bool is_well_formed(const SubjectGraph& graph, const Aig& design);
[[nodiscard]] bool is_well_formed(const LutNetwork& network, const Aig& design);

inline Node count_nodes(const SubjectGraph& graph) { return graph.num_nodes(); }
inline Node count_nodes(const LutNetwork& network) { return network.num_signals(); }

[[nodiscard]] inline std::vector<Literal> list_outputs(const SubjectGraph& graph) {
  return graph.outputs;
}
[[nodiscard]] std::vector<Literal> list_outputs(const LutNetwork& network);

/// The literal in any AIG of each node before the first gate.
[[nodiscard]] std::vector<Literal> list_source_images(const SubjectGraph& graph);
[[nodiscard]] std::vector<Literal> list_source_images(const LutNetwork& network);

/// Padded with node 0.
inline std::array<Node, 2> list_fanins(const SubjectGraph& graph, Node node) {
  return {node_of(graph.gates[node].a), node_of(graph.gates[node].b)};
}
inline const auto& list_fanins(const LutNetwork& network, Node node) {
  return network.lut(node).inputs.ids;
}

/// Copies one node, given the images of its fanins.
Literal copy_node(const SubjectGraph& graph, Node node, const std::vector<Literal>& images,
                  Aig& into);
Literal copy_node(const LutNetwork& network, Node node, const std::vector<Literal>& images,
                  Aig& into);

/// Returns the image of each node.
template <typename Logic>
std::vector<Literal> copy_logic(const Logic& logic, Aig& into) {
  std::vector<Literal> images = list_source_images(logic);
  images.reserve(count_nodes(logic));
  for (auto node = static_cast<Node>(images.size()); node < count_nodes(logic); ++node)
    images.push_back(copy_node(logic, node, images, into));
  return images;
}

}  // namespace dualmap
