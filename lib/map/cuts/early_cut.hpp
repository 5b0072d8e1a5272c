// Finds the depth-saving cuts that priority cuts miss.
//
// A short cut list may have dropped the one cut that keeps a node on its fanins' level. Whether
// such a cut exists is a question of maximum flow (Cong and Ding's FlowMap): it does if no more
// than K node-disjoint paths lead from the gates that are too late down to the inputs. Paths count
// as complete after a few steps, which keeps the test local and can only miss a cut, never invent
// one. The test is exact only for levels, so with real delays the round keeps more cuts.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "map/cuts/cut.hpp"
#include "map/cuts/ranking.hpp"
#include "network/subject_graph.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

class EarlyCutFinder {
 public:
  EarlyCutFinder(const SubjectGraph& graph, const std::vector<LeafCost>& leaf_costs,
                 unsigned lut_size, unsigned max_steps)
      : graph_(graph), leaf_costs_(leaf_costs), lut_size_(lut_size), max_steps_(max_steps) {}

  /// A cut of `root` whose leaves all arrive before `time`.
  [[nodiscard]] std::optional<Cut> find(Node root, Time time);

 private:
  /// A path passes a node from its entry, on the root's side, to its exit.
  struct Mark {
    Node node = 0;
    std::uint32_t query = 0;    // The call to find that the slot belongs to.
    std::uint32_t entered = 0;  // The search that last got here.
    std::uint32_t exited = 0;
    Node path_from = 0;  // The reader whose path runs through this node, or 0.
  };

  /// Marks live in a small hash table, so that a thread needs no memory for each node.
  Mark& mark_of(Node node);
  [[nodiscard]] bool is_full() const { return num_marks_ > marks_.size() / 2; }

  /// A choice counts as a buffer of its earlier fanin.
  [[nodiscard]] Gate gate_of(Node node) const;
  [[nodiscard]] std::optional<CutTruth> simulate_cone(Node root,
                                                      const std::array<Literal, cut_width>& leaves,
                                                      unsigned size) const;
  [[nodiscard]] bool collect_frontier(Node root, Time time);
  [[nodiscard]] bool paths_fit(Node root);
  bool enter(Node node, Node from, unsigned steps);
  bool exit(Node node, unsigned steps);
  bool reroute(Node node, Node from, unsigned steps);
  [[nodiscard]] std::optional<Cut> read_cut(Node root, Time time);

  const SubjectGraph& graph_;
  const std::vector<LeafCost>& leaf_costs_;
  unsigned lut_size_;
  unsigned max_steps_;
  std::array<Mark, 1024> marks_{};
  std::size_t num_marks_ = 0;
  std::uint32_t query_ = 0;
  std::uint32_t search_ = 0;
  Node root_ = 0;
  std::vector<Node> inside_;
  std::vector<Node> frontier_;
  std::vector<Node> on_paths_;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
