// Maximum matching in a general graph whose edges arrive in batches.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "match/graph.hpp"
#include "network/lut_network.hpp"

namespace dualmap {

class MaximumMatcher {
 public:
  using Vertex = std::uint32_t;

  /// Works on `partners`, each vertex's partner or no_partner. The pairs that it holds at the start
  /// count as edges. A matched vertex may change its partner but is never set free.
  explicit MaximumMatcher(std::span<Vertex> partners);

  /// Makes the matching maximum over these edges and all earlier ones.
  void add_edges(std::span<const Edge> edges);

  /// Whether some maximum matching leaves the vertex free.
  [[nodiscard]] bool may_be_free(Vertex v) const { return labels_[v] == Label::outer; }

  /// For a vertex that may be free, the free one that would be matched in its place.
  [[nodiscard]] Vertex free_root(Vertex v) const { return nodes_[v].root; }

  /// For a vertex that may be free, whether an edge to `other` is worth adding. If no missing edge
  /// of a graph is, the matching is already maximum in that graph.
  [[nodiscard]] bool could_help(Vertex v, Vertex other) {
    return labels_[other] == Label::unreached || (may_be_free(other) && base(v) != base(other));
  }

 private:
  static constexpr Vertex none = no_partner;

  enum class Label : std::uint8_t { unreached, inner, outer };

  struct Node {
    Vertex root = none;
    Vertex next = none;       ///< The members of a tree form a list that starts at its root.
    Vertex blossom = none;    ///< Union-find link, towards the base.
    Vertex parent = none;     ///< The outer vertex from which an inner one was reached.
    Edge bridge{none, none};  ///< The edge that closed the blossom which made it outer.
    std::uint64_t visit = 0;  ///< The last search for a common base that passed here.
  };

  Vertex base(Vertex v) {
    while (nodes_[v].blossom != v) {
      nodes_[v].blossom = nodes_[nodes_[v].blossom].blossom;
      v = nodes_[v].blossom;
    }
    return v;
  }

  void match_by_degree();
  void grow_forest();
  void enqueue(Vertex v);
  void make_outer(Vertex v);
  void scan(Vertex v);
  void rejoin(Vertex v);
  void extend(Vertex from, Vertex inner);
  void shrink_blossoms_at(Vertex v);
  Vertex base_above(Vertex lower_base);
  Vertex common_base(Vertex v, Vertex w);
  void shrink(Edge bridge, Vertex top);
  void augment(Vertex v, Vertex w);
  void take_down(Vertex root);

  std::span<Vertex> partners_;
  Graph graph_;
  std::vector<Node> nodes_;
  std::vector<Label> labels_;
  std::vector<bool> queued_;
  std::vector<Vertex> queue_;
  std::vector<Vertex> postponed_;  ///< Scanned vertices with an edge that may close a blossom.
  std::vector<Edge> flips_;        ///< Outer vertices, each with the partner that it is to get.
  std::uint64_t visits_ = 0;
};

}  // namespace dualmap
