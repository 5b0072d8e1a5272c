// Edmonds' blossom algorithm, with Gabow's labels for finding the way back through blossoms.
//
// An alternating tree grows from every free vertex at once, breadth first. When two trees touch,
// the path between their roots is flipped and those two alone are taken down. The others stay, so
// a tree that leads nowhere is built once rather than once for each search.
//
// Invariant: an edge from an outer vertex to an unreached one, or to an outer one in another
// blossom, has an end in the queue. So the matching is maximum once the queue is empty.
#include <algorithm>
#include <array>
#include <utility>

#include "pair/matching.hpp"

namespace dualmap {
namespace {

using Vertex = std::uint32_t;
constexpr Vertex none = no_partner;

// Vertices with few neighbours choose first, and choose their like, which leaves few paths to find.
void match_by_degree(const Graph& graph, std::span<Vertex> partners) {
  constexpr std::size_t many = 16;
  std::array<std::vector<Vertex>, many + 1> by_degree;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (partners[v] != none || graph.degree(v) == 0) continue;
    by_degree[std::min(graph.degree(v), many)].push_back(v);
  }
  for (const auto& vertices : by_degree) {
    for (const Vertex v : vertices) {
      if (partners[v] != none) continue;
      Vertex best = none;
      for (const Vertex w : graph.neighbours(v)) {
        if (partners[w] == none && (best == none || graph.degree(w) < graph.degree(best))) best = w;
      }
      if (best == none) continue;
      partners[v] = best;
      partners[best] = v;
    }
  }
}

class AlternatingForest {
 public:
  AlternatingForest(const Graph& graph, std::span<Vertex> partners)
      : graph_(graph),
        partners_(partners),
        nodes_(graph.vertex_count()),
        labels_(graph.vertex_count(), Label::unreached),
        queued_(graph.vertex_count()) {}

  void grow() {
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (partners_[v] != none) continue;
      nodes_[v] = {.root = v, .blossom = v};
      make_outer(v);
    }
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
    }
  }

  [[nodiscard]] std::vector<Vertex> outer_vertices() const {
    std::vector<Vertex> outer;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (labels_[v] == Label::outer) outer.push_back(v);
    }
    return outer;
  }

 private:
  enum class Label : std::uint8_t { unreached, inner, outer };

  struct Node {
    Vertex root = none;
    Vertex next = none;       ///< The members of a tree form a list that starts at its root.
    Vertex blossom = none;    ///< Union-find link, towards the base.
    Vertex parent = none;     ///< The outer vertex from which an inner one was reached.
    Edge bridge{none, none};  ///< The edge that closed the blossom which made it outer.
    std::uint64_t visit = 0;  ///< The last search for a common base that passed here.
  };

  void enqueue(Vertex v) {
    if (queued_[v] || graph_.degree(v) == 0) return;
    queued_[v] = true;
    queue_.push_back(v);
  }

  void make_outer(Vertex v) {
    labels_[v] = Label::outer;
    enqueue(v);
  }

  void scan(Vertex v) {
    for (const Vertex w : graph_.neighbours(v)) {
      if (labels_[w] == Label::inner) continue;
      if (labels_[w] == Label::unreached) {
        extend(v, w);
      } else if (nodes_[v].root != nodes_[w].root) {
        augment(v, w);
        return;
      } else if (base(v) != base(w)) {
        const Vertex top = common_base(v, w);
        shrink({v, w}, top);
        shrink({w, v}, top);
      }
    }
  }

  // The neighbours of a vertex whose tree was taken down may have been scanned already.
  void rejoin(Vertex v) {
    for (const Vertex w : graph_.neighbours(v)) {
      if (labels_[w] != Label::outer) continue;
      extend(w, v);
      return;
    }
  }

  void extend(Vertex from, Vertex inner) {
    const Vertex root = nodes_[from].root;
    const Vertex outer = partners_[inner];
    nodes_[outer] = {.root = root, .next = nodes_[root].next, .blossom = outer};
    nodes_[inner] = {.root = root, .next = outer, .blossom = inner, .parent = from};
    nodes_[root].next = inner;
    labels_[inner] = Label::inner;
    make_outer(outer);
  }

  Vertex base(Vertex v) {
    while (nodes_[v].blossom != v) {
      nodes_[v].blossom = nodes_[nodes_[v].blossom].blossom;
      v = nodes_[v].blossom;
    }
    return v;
  }

  Vertex base_above(Vertex lower_base) {
    const Vertex inner = partners_[lower_base];
    return inner == none ? none : base(nodes_[inner].parent);
  }

  // Climbs from both sides in turn, so the cost follows the blossom and not the tree's height.
  Vertex common_base(Vertex v, Vertex w) {
    ++visits_;
    for (v = base(v), w = base(w);; std::swap(v, w)) {
      if (v == none) continue;
      if (std::exchange(nodes_[v].visit, visits_) == visits_) return v;
      v = base_above(v);
    }
  }

  // Merges the side of the new blossom that runs from bridge.a up to `top`.
  void shrink(Edge bridge, Vertex top) {
    for (Vertex v = base(bridge.a); v != top; v = base_above(v)) {
      const Vertex inner = partners_[v];
      nodes_[v].blossom = top;
      nodes_[inner].blossom = top;
      nodes_[inner].bridge = bridge;
      make_outer(inner);
    }
  }

  void augment(Vertex v, Vertex w) {
    flips_ = {{v, w}, {w, v}};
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

  void take_down(Vertex root) {
    for (Vertex v = root; v != none; v = nodes_[v].next) {
      labels_[v] = Label::unreached;
      enqueue(v);
    }
  }

  const Graph& graph_;
  std::span<Vertex> partners_;
  std::vector<Node> nodes_;
  std::vector<Label> labels_;
  std::vector<bool> queued_;
  std::vector<Vertex> queue_;
  std::vector<Edge> flips_;  ///< Outer vertices, each with the partner that it is to get.
  std::uint64_t visits_ = 0;
};

}  // namespace

std::vector<std::uint32_t> match_maximum(const Graph& graph, std::span<std::uint32_t> partners) {
  match_by_degree(graph, partners);
  AlternatingForest forest(graph, partners);
  forest.grow();
  return forest.outer_vertices();
}

}  // namespace dualmap
