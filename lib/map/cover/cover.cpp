#include "map/cover/cover.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace dualmap::inline DUALMAP_WIDTH {
namespace {

constexpr std::uint32_t max_expected_readers = 4095;

TimedLut<Node, Time, cut_width> describe(const Cover& cover, std::size_t node, bool counts,
                                         Time delay) {
  return {static_cast<Node>(node), counts ? &cover.cuts[node].inputs.ids : nullptr, delay};
}

}  // namespace

Cover::Cover(const SubjectGraph& subject, const CutCosts& cut_costs)
    : graph(subject),
      costs(cut_costs),
      cuts(subject.num_nodes()),
      leaf_costs(subject.num_nodes()),
      required(subject.num_nodes(), unconstrained),
      refs(subject.num_nodes()),
      expected_refs(subject.num_nodes()) {
  std::vector<std::uint32_t> readers = graph.count_readers();
  for (const Literal output : graph.outputs) ++readers[node_of(output)];
  if (!graph.expected_readers.empty()) readers = graph.expected_readers;
  std::ranges::transform(readers, expected_refs.begin(), [](std::uint32_t count) {
    return static_cast<std::uint16_t>(std::clamp(count, 1U, max_expected_readers) * one_ref);
  });
}

void Cover::release_costs() {
  leaf_costs = decltype(leaf_costs)();
  required = decltype(required)();
  expected_refs = decltype(expected_refs)();
}

void Cover::adopt(const Cover& other) {
  cuts = other.cuts;
  partners = other.partners;
  site_outputs = other.site_outputs;
  refs = other.refs;
  leaf_costs = other.leaf_costs;
}

void Cover::count_references() {
  std::fill(std::fill_n(refs.begin(), graph.first_gate, pinned_refs), refs.end(), 0);
  for (const Literal output : graph.outputs) ++refs[node_of(output)];
  for (Node node = graph.num_nodes(); node-- > graph.first_gate;) {
    if (refs[node] == 0) continue;
    for (const Node leaf : cuts[node].inputs.ids) ++refs[leaf];
  }
  dissolve_broken_pairs();
}

void Cover::dissolve_broken_pairs() {
  for (Node node = graph.first_gate; node < partners.size(); ++node) {
    if (partners[node] != 0 && !is_lut(node)) partners[std::exchange(partners[node], 0)] = 0;
  }
}

void Cover::label_cones() {
  constexpr std::uint32_t label_bit = 1U << 31U;
  for (Node node = graph.num_nodes(); node-- > graph.first_gate;) {
    if (refs[node] == 0) continue;
    if (refs[node] < label_bit) refs[node] = node | label_bit;
    for (const Node leaf : cuts[node].inputs.ids)
      refs[leaf] = refs[leaf] == 1 ? refs[node] : refs[leaf];
  }
}

void Cover::blend_expected_refs() {
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    // A gate outside the cover keeps its estimate, or it would never look worth sharing again.
    if (refs[node] == 0) continue;
    const std::uint32_t actual = std::min(refs[node], max_expected_readers) * one_ref;
    expected_refs[node] = static_cast<std::uint16_t>((expected_refs[node] + 2 * actual) / 3);
  }
}

void Cover::update_arrival_times() {
  ArrivalsIn arrivals{leaf_costs.data()};
  propagate_arrivals(graph.first_gate, graph.num_nodes(), arrivals, [&](std::size_t node) {
    return describe(*this, node, true, costs.delay[cuts[node].inputs.size()]);
  });
}

void Cover::update_required_times() {
  std::ranges::fill(required, unconstrained);
  for (std::size_t i = 0; i < deadlines.size(); ++i) {
    Time& time = required[node_of(graph.outputs[i])];
    time = std::min(time, deadlines[i]);
  }
  propagate_required(graph.first_gate, graph.num_nodes(), required, [&](std::size_t node) {
    return describe(*this, node, refs[node] > 0, costs.delay[cuts[node].inputs.size()]);
  });
  // A gate outside the cover inherits its readers' time. Left free, it would keep only slow cuts,
  // and those are of no use to the LUT that covers it.
  for (Node node = graph.num_nodes(); node-- > graph.first_gate;) {
    for (const Literal fanin : {graph.gates[node].a, graph.gates[node].b}) {
      Time& time = required[node_of(fanin)];
      time = std::min(time, refs[node_of(fanin)] == 0 ? required[node] : unconstrained);
    }
  }
}

SiteCount Cover::count() const {
  SiteCount total;
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    if (!is_lut(node)) continue;
    const Leaves& leaves = cuts[node].inputs;
    total += {.luts = 1, .pins = leaves.size()};
    if (partner(node) > node)
      total += {.pairs = 1, .shared = leaves.count_shared(cuts[partners[node]].inputs)};
  }
  return total;
}

std::uint32_t Cover::depth() const {
  std::vector<Time> levels(graph.num_nodes());
  propagate_arrivals(graph.first_gate, graph.num_nodes(), levels, [&](std::size_t node) {
    return describe(*this, node, refs[node] > 0, cuts[node].is_wire() ? 0 : 1);
  });
  return static_cast<std::uint32_t>(std::ranges::max(levels));
}

void Cover::check_invariants() const {
#ifndef NDEBUG
  Cover recounted = *this;
  recounted.count_references();
  assert(recounted.partners == partners);
  for (Node node = graph.first_gate; node < graph.num_nodes(); ++node) {
    assert(recounted.refs[node] == refs[node]);
    assert(partner(node) == 0 || partners[partners[node]] == node);
    assert(refs[node] == 0 || leaf_costs[node].arrival == arrival(cuts[node]));
  }
  for (std::size_t i = 0; i < deadlines.size(); ++i)
    assert(leaf_costs[node_of(graph.outputs[i])].arrival <= deadlines[i]);
#endif
}

}  // namespace dualmap::inline DUALMAP_WIDTH
