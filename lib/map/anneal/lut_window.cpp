#include "map/anneal/lut_window.hpp"

#include <algorithm>
#include <cassert>

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

// What counts against growing a window through a gate.
constexpr unsigned input_cost = 16;
constexpr unsigned level_cost = 8;
constexpr unsigned shared_gate_cost = 24;
/// Gives each seed other windows, and so other proposals.
constexpr unsigned leaf_cost_noise = 32;

}  // namespace

CoverReaders::CoverReaders(const Cover& cover)
    : readers_(cover.graph.num_nodes(), [&](auto add) {
        for (Node node = cover.graph.first_gate; node < cover.graph.num_nodes(); ++node) {
          if (cover.refs[node] == 0) continue;
          for (const Node leaf : cover.cuts[node].inputs) add(leaf, node);
        }
      }) {}

std::span<const Node> CoverReaders::before(Node node, Node limit, unsigned count) const {
  const std::span<const Node> all = readers_[node];
  const std::span earlier(all.begin(), std::ranges::lower_bound(all, limit));
  return earlier.last(std::min<std::size_t>(count, earlier.size()));
}

void LutWindow::grow(Node root, unsigned max_inputs, unsigned max_nodes, Random& random) {
  assert(max_inputs >= cut_width && 2 * max_inputs <= max_nodes && max_nodes <= capacity);
  for (const Node node : nodes_) places_[node] = outside;
  nodes_.clear();
  inner_.clear();
  depths_.clear();
  places_[0] = 0;  // The padding never counts as outside.
  add_inputs(root, 0);
  while (inner_.size() < max_nodes / 2 && expand_cheapest_input(max_inputs, random)) {
  }
  num_inputs_ = static_cast<unsigned>(nodes_.size());
  std::ranges::sort(inner_);
  nodes_.insert(nodes_.end(), inner_.begin(), inner_.end());
  for (unsigned i = 0; i < nodes_.size(); ++i) places_[nodes_[i]] = static_cast<std::uint8_t>(i);
  add_side_luts(root, max_nodes);
}

unsigned LutWindow::count_outside_leaves(Node gate) const {
  unsigned count = 0;
  for (const Node leaf : cover_.cuts[gate].inputs.ids) count += unsigned{places_[leaf] == outside};
  return count;
}

void LutWindow::add(Node node) {
  places_[node] = static_cast<std::uint8_t>(nodes_.size());
  nodes_.push_back(node);
}

void LutWindow::add_inputs(Node gate, unsigned depth) {
  for (const Node leaf : cover_.cuts[gate].inputs.ids) {
    if (places_[leaf] == outside) add(leaf);
  }
  depths_.resize(nodes_.size(), depth);
}

/// Gates that add few inputs close reconvergent paths, and it is those that make signals depend on
/// one another.
bool LutWindow::expand_cheapest_input(unsigned max_inputs, Random& random) {
  std::size_t best = nodes_.size();
  unsigned least = ~0U;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (!cover_.graph.is_gate(nodes_[i])) continue;
    const unsigned added = count_outside_leaves(nodes_[i]);
    if (nodes_.size() - 1 + added > max_inputs) continue;
    const unsigned cost = added * input_cost + depths_[i] * level_cost +
                          (cover_.refs[nodes_[i]] > 1 ? shared_gate_cost : 0) +
                          (added > 1 ? random.below(leaf_cost_noise) : 0);
    if (cost > least) continue;
    least = cost;
    best = i;
  }
  if (best == nodes_.size()) return false;
  const unsigned depth = depths_[best];
  inner_.push_back(nodes_[best]);
  nodes_.erase(nodes_.begin() + static_cast<std::ptrdiff_t>(best));
  depths_.erase(depths_.begin() + static_cast<std::ptrdiff_t>(best));
  add_inputs(inner_.back(), depth + 1);
  return true;
}

void LutWindow::add_side_luts(Node root, unsigned max_nodes) {
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    for (const Node reader : readers_.before(nodes_[i], root, max_nodes / 2)) {
      if (nodes_.size() >= max_nodes) return;
      if (places_[reader] == outside && count_outside_leaves(reader) == 0) add(reader);
    }
  }
}

}  // namespace dualmap::inline DUALMAP_WIDTH
