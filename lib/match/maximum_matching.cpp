// Edmonds' blossom algorithm, with Gabow's labels for finding the way back through blossoms.
//
// An alternating tree grows from every free vertex at once, breadth first. When two trees touch,
// the path between their roots is flipped and those two alone are taken down. The others stay, so
// a tree that leads nowhere is built once rather than once for each search.
//
// Invariant: an edge from an outer vertex to an unreached one, or to an outer one in another
// blossom, has an end that is queued or postponed. When there is none, the matching is maximum.
#include "match/maximum_matching.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace dualmap {

MaximumMatcher::MaximumMatcher(std::span<Vertex> partners)
    : partners_(partners),
      graph_(partners.size()),
      nodes_(partners.size()),
      labels_(partners.size(), Label::unreached),
      queued_(partners.size()) {
  std::vector<Edge> pairs;
  for (Vertex v = 0; v < partners.size(); ++v) {
    if (partners[v] == none) {
      nodes_[v] = {.root = v, .blossom = v};
      labels_[v] = Label::outer;
    } else if (v < partners[v]) {
      pairs.push_back({v, partners[v]});
    }
  }
  graph_.add_edges(pairs);
}

void MaximumMatcher::add_edges(std::span<const Edge> edges) {
  graph_.add_edges(edges);
  for (const Edge& edge : edges) {
    if (may_be_free(edge.a)) enqueue(edge.a);
    if (may_be_free(edge.b)) enqueue(edge.b);
  }
  match_by_degree();
  grow_forest();
}

// Pairs off trees of one vertex. Those with few neighbours choose first, and choose their like,
// which leaves few paths to find.
void MaximumMatcher::match_by_degree() {
  constexpr std::uint32_t many = 16;
  const auto alone = [&](Vertex v) { return partners_[v] == none && nodes_[v].next == none; };
  std::array<std::vector<Vertex>, many + 1> by_degree;
  for (const Vertex v : queue_) {
    if (alone(v)) by_degree[std::min(graph_.degree(v), many)].push_back(v);
  }
  for (const auto& vertices : by_degree) {
    for (const Vertex v : vertices) {
      if (!alone(v)) continue;
      Vertex best = none;
      for (const Vertex w : graph_.neighbours(v)) {
        if (alone(w) && (best == none || graph_.degree(w) < graph_.degree(best))) best = w;
      }
      if (best != none) augment(v, best);
    }
  }
}

void MaximumMatcher::grow_forest() {
  std::vector<Vertex> wave;
  while (!queue_.empty()) {
    wave.swap(queue_);
    queue_.clear();
    for (const Vertex v : wave) {
      queued_[v] = false;
      if (labels_[v] == Label::outer) {
        scan(v);
      } else if (labels_[v] == Label::unreached) {
        rejoin(v);
      }
    }
    if (!queue_.empty()) continue;
    // Blossoms wait until nothing else is left, since most trees are taken down before that.
    for (const Vertex v : postponed_) {
      if (labels_[v] == Label::outer) shrink_blossoms_at(v);
    }
    postponed_.clear();
  }
}

void MaximumMatcher::enqueue(Vertex v) {
  if (queued_[v]) return;
  queued_[v] = true;
  queue_.push_back(v);
}

void MaximumMatcher::make_outer(Vertex v) {
  labels_[v] = Label::outer;
  enqueue(v);
}

void MaximumMatcher::scan(Vertex v) {
  bool closes_cycle = false;
  for (const Vertex w : graph_.neighbours(v)) {
    if (labels_[w] == Label::inner) continue;
    if (labels_[w] == Label::unreached) {
      extend(v, w);
    } else if (nodes_[v].root == nodes_[w].root) {
      closes_cycle = true;
    } else {
      augment(v, w);
      return;
    }
  }
  if (closes_cycle) postponed_.push_back(v);
}

void MaximumMatcher::shrink_blossoms_at(Vertex v) {
  for (const Vertex w : graph_.neighbours(v)) {
    if (labels_[w] != Label::outer || nodes_[v].root != nodes_[w].root) continue;
    if (base(v) == base(w)) continue;
    const Vertex top = common_base(v, w);
    shrink({v, w}, top);
    shrink({w, v}, top);
  }
}

// The neighbours of a vertex whose tree was taken down may have been scanned already.
void MaximumMatcher::rejoin(Vertex v) {
  for (const Vertex w : graph_.neighbours(v)) {
    if (labels_[w] != Label::outer) continue;
    extend(w, v);
    return;
  }
}

void MaximumMatcher::extend(Vertex from, Vertex inner) {
  const Vertex root = nodes_[from].root;
  const Vertex outer = partners_[inner];
  nodes_[outer] = {.root = root, .next = nodes_[root].next, .blossom = outer};
  nodes_[inner] = {.root = root, .next = outer, .blossom = inner, .parent = from};
  nodes_[root].next = inner;
  labels_[inner] = Label::inner;
  make_outer(outer);
}

MaximumMatcher::Vertex MaximumMatcher::base_above(Vertex lower_base) {
  const Vertex inner = partners_[lower_base];
  return inner == none ? none : base(nodes_[inner].parent);
}

// Climbs from both sides in turn, so the cost follows the blossom and not the tree's height.
MaximumMatcher::Vertex MaximumMatcher::common_base(Vertex v, Vertex w) {
  ++visits_;
  for (v = base(v), w = base(w);; std::swap(v, w)) {
    if (v == none) continue;
    if (std::exchange(nodes_[v].visit, visits_) == visits_) return v;
    v = base_above(v);
  }
}

// Merges the side of the new blossom that runs from bridge.a up to `top`.
void MaximumMatcher::shrink(Edge bridge, Vertex top) {
  for (Vertex v = base(bridge.a); v != top; v = base_above(v)) {
    const Vertex inner = partners_[v];
    nodes_[v].blossom = top;
    nodes_[inner].blossom = top;
    nodes_[inner].bridge = bridge;
    make_outer(inner);
  }
}

void MaximumMatcher::augment(Vertex v, Vertex w) {
  flips_.push_back({v, w});
  flips_.push_back({w, v});
  while (!flips_.empty()) {
    const auto [outer, partner] = flips_.back();
    flips_.pop_back();
    const Vertex former = std::exchange(partners_[outer], partner);
    // The path ends at a root, or where it meets the part that is flipped already.
    if (former == none || partners_[former] != outer) continue;
    const Edge bridge = nodes_[outer].bridge;
    if (bridge.a == none) {
      partners_[former] = nodes_[former].parent;
      flips_.push_back({partners_[former], former});
    } else {
      flips_.push_back({bridge.b, bridge.a});
      flips_.push_back(bridge);
    }
  }
  take_down(nodes_[v].root);
  take_down(nodes_[w].root);
}

void MaximumMatcher::take_down(Vertex root) {
  for (Vertex v = root; v != none; v = nodes_[v].next) {
    labels_[v] = Label::unreached;
    enqueue(v);
  }
}

}  // namespace dualmap
