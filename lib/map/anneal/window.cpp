#include "map/anneal/window.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "base/id_map.hpp"

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

constexpr unsigned max_ids = std::numeric_limits<LocalId>::max();

}  // namespace

Borders::Borders(const Cover& cover, Node max_gates)
    : due(cover.graph.num_nodes(), unconstrained), shared(cover.graph.num_nodes()) {
  const SubjectGraph& graph = cover.graph;
  for (Node node = 0; node < graph.first_gate; ++node) {
    shared[node] = true;
    due[node] = cover.leaf_costs[node].arrival;
  }
  for (std::size_t i = 0; i < graph.outputs.size(); ++i) {
    const Node node = node_of(graph.outputs[i]);
    if (graph.is_gate(node)) due[node] = std::min(due[node], cover.deadlines[i]);
  }

  std::vector<Node> counted_in(graph.num_nodes());
  const Node gates = graph.num_nodes() - graph.first_gate;
  const Node count = std::max<Node>((gates + max_gates - 1) / max_gates, 1);
  const Node size = (gates + count - 1) / count;
  for (Node node = graph.first_gate; node < graph.num_nodes();) {
    const Node begin = node;
    const Node end = std::min(begin + size, graph.num_nodes());
    // An upper bound, so that the present cuts' leaves are sure to get ids.
    for (unsigned ids = 0; node < end && ids + cut_width + 1 < max_ids; ++node, ++ids) {
      if (cover.refs[node] == 0) continue;
      for (const Node leaf : cover.cuts[node].inputs) {
        if (leaf >= begin) continue;
        ids += unsigned{counted_in[leaf] != begin};
        counted_in[leaf] = begin;
        if (!graph.is_gate(leaf)) continue;
        shared[leaf] = true;
        // Halfway times are consistent with one another, and split the slack between both sides.
        due[leaf] = std::midpoint(cover.leaf_costs[leaf].arrival, cover.required[leaf]);
      }
    }
    windows.push_back({begin, node});
  }
}

Window::Window(const Cover& cover, const CutStore& store, const Borders& borders, NodeRange range)
    : range_(range) {
  IdMap outside(num_gates() / 4);
  const auto to_local = [&](Node leaf) -> LocalId {
    if (leaf >= range.begin) return static_cast<LocalId>(leaf - range.begin + 1);
    if (!borders.shared[leaf]) return 0;
    const bool is_full = num_gates() + outside.originals().size() >= max_ids;
    const std::uint32_t number = is_full ? outside.find(leaf) : outside[leaf];
    return static_cast<LocalId>(number == 0 ? 0 : num_gates() + number);
  };
  for (Node node = range.begin; node < range.end; ++node) {
    if (cover.refs[node] == 0) continue;
    InitialLut& lut = initial_luts_.emplace_back(InitialLut{to_local(node), original_cut, {}});
    std::ranges::transform(cover.cuts[node].inputs, lut.leaves.begin(), to_local);
  }

  std::size_t num_leaves = 0;
  std::size_t num_cuts = 0;
  for (Node node = range.begin; node < range.end; ++node) {
    num_leaves += store[node].num_leaves;
    num_cuts += store[node].num_cuts;
  }
  leaves_.reserve(num_leaves + cut_width * initial_luts_.size() + lane_padding);
  masks_.reserve(num_cuts + initial_luts_.size() + lane_padding);
  truths_.reserve(masks_.capacity());
  starts_.reserve(num_gates() + 2);
  starts_.resize(2);
  CutSet set;
  auto initial = initial_luts_.begin();
  for (Node node = range.begin; node < range.end; ++node) {
    if (cover.refs[node] == 0) {
      add_options(store[node], to_local);
      continue;
    }
    set.assign(store[node]);
    set.insert(cover.cuts[node]);
    add_options(set.view(), to_local);
    initial->cut = find_option(initial->gate, initial->leaves);
    ++initial;
  }

  leaves_.resize(leaves_.size() + lane_padding);
  masks_.resize(masks_.size() + lane_padding);

  outside_ = outside.originals();
  due_.assign(1, 0);
  due_.insert(due_.end(), borders.due.begin() + range.begin, borders.due.begin() + range.end);
  for (const Node node : std::span(outside_).subspan(1)) due_.push_back(borders.due[node]);

  if (cover.graph.seats.empty()) return;
  seats_.resize(num_ids());
  for (unsigned gate = 1; gate <= num_gates(); ++gate) {
    GateSeat& seat = seats_[gate] = cover.graph.seats[node(gate)];
    seat.data = seat.data >= range.begin && seat.data < range.end ? to_local(seat.data) : 0;
  }
}

template <typename ToLocal>
void Window::add_options(const CutSetView& set, ToLocal to_local) {
  LeafMask unusable = 0;
  for (unsigned i = 0; i < set.num_leaves; ++i) {
    leaves_.push_back(to_local(set.leaves[i]));
    unusable |= LeafMask{leaves_.back() == 0} << i;
  }
  for (unsigned i = 0; i < set.num_cuts && masks_.size() - starts_.back().cut < max_annealed_cuts;
       ++i) {
    if ((set.masks[i] & unusable) != 0) continue;
    masks_.push_back(set.masks[i]);
    truths_.push_back(set.truths[i]);
  }
  starts_.push_back(
      {static_cast<std::uint32_t>(leaves_.size()), static_cast<std::uint32_t>(masks_.size())});
}

std::uint8_t Window::find_option(unsigned gate,
                                 const std::array<LocalId, cut_width>& leaves) const {
  const Options all = options(gate);
  LeafMask mask = 0;
  for (const LocalId leaf : leaves) {
    if (leaf == 0) break;
    const auto place = std::ranges::find(all.leaves, leaf);
    if (place == all.leaves.end()) return original_cut;
    mask |= LeafMask{1} << (place - all.leaves.begin());
  }
  const auto option = std::ranges::find(all.masks, mask);
  return static_cast<std::uint8_t>(option == all.masks.end() ? original_cut
                                                             : option - all.masks.begin());
}

Cut Window::cut(unsigned gate, unsigned index) const {
  const Options all = options(gate);
  Cut result{.inputs = {}, .truth = truths_[starts_[gate].cut + index]};
  unsigned size = 0;
  for (LeafMask rest = all.masks[index]; rest != 0; rest &= rest - 1) {
    const unsigned id = all.leaves[lowest_bit(rest)];
    result.inputs.ids[size++] = id <= num_gates() ? node(id) : outside_[id - num_gates()];
  }
  return result;
}

}  // namespace dualmap::inline DUALMAP_WIDTH
