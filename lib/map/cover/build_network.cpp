#include "map/cover/build_network.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "network/network_builder.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

std::vector<Cut> list_used_cuts(const Cover& cover) {
  std::vector<Cut> used;
  used.reserve(static_cast<std::size_t>(
      std::count_if(cover.refs.begin() + cover.graph.first_gate, cover.refs.end(),
                    [](std::uint32_t refs) { return refs > 0; })));
  for (Node node = cover.graph.first_gate; node < cover.graph.num_nodes(); ++node) {
    if (cover.refs[node] > 0) used.push_back(cover.cuts[node]);
  }
  return used;
}

LutNetwork build_from(std::span<const Cut> used, const Cover& cover,
                      std::span<const InnerNet> inner_nets) {
  const SubjectGraph& graph = cover.graph;
  NetworkBuilder builder(graph.first_gate - 1, used.size());
  auto cut = used.begin();
  std::vector<Literal> images(graph.num_nodes(), no_literal);
  images[0] = literal_false;
  for (Node node = 1; node < graph.num_nodes(); ++node) {
    if (!graph.is_gate(node)) {
      images[node] = NetworkBuilder::source(node - 1);
    } else if (cover.refs[node] > 0) {
      images[node] = builder.add((cut++)->resized<max_lut_size>(), images);
      builder.set_origin(images[node], node);
    }
  }
  for (Node node = graph.first_gate; node < cover.partners.size(); ++node) {
    const Node partner = cover.partners[node];
    if (partner <= node) continue;
    const bool is_second = !cover.site_outputs.empty() && cover.site_outputs[node] != 0;
    builder.pair(images[is_second ? partner : node], images[is_second ? node : partner]);
  }
  for (const InnerNet& net : inner_nets) builder.name(translate(images, net.literal), net.name);
  for (const Literal output : graph.outputs) builder.add_sink(translate(images, output));
  return std::move(builder).finish();
}

}  // namespace

LutNetwork build_network(const Cover& cover, std::span<const InnerNet> inner_nets) {
  return build_from(list_used_cuts(cover), cover, inner_nets);
}

LutNetwork build_network(Cover&& cover, std::span<const InnerNet> inner_nets) {
  cover.release_costs();
  const std::vector<Cut> used = list_used_cuts(cover);
  cover.cuts = std::vector<Cut>();
  return build_from(used, cover, inner_nets);
}

}  // namespace dualmap::inline DUALMAP_WIDTH
