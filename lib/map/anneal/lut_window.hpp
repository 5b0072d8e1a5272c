// The neighbourhood of one LUT in the cover: a few inputs, and the earlier LUTs that they decide.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/adjacency_list.hpp"
#include "base/random.hpp"
#include "map/cover/cover.hpp"

namespace dualmap::inline DUALMAP_WIDTH {

/// For each node, the gates of the cover that read it, ascending.
class CoverReaders {
 public:
  explicit CoverReaders(const Cover& cover);

  /// The last `count` readers before `limit`.
  [[nodiscard]] std::span<const Node> before(Node node, Node limit, unsigned count) const;

 private:
  AdjacencyList readers_;
};

class LutWindow {
 public:
  /// A bit for each of the window's nodes.
  using Mask = std::uint64_t;
  static constexpr unsigned capacity = 64;

  LutWindow(const Cover& cover, const CoverReaders& readers)
      : cover_(cover), readers_(readers), places_(cover.graph.num_nodes(), outside) {}

  /// Needs max_inputs >= cut_width, and 2 * max_inputs <= max_nodes <= capacity.
  void grow(Node root, unsigned max_inputs, unsigned max_nodes, Random& random);

  /// The inputs, then gates after their leaves. The root is not among them.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] unsigned num_inputs() const { return num_inputs_; }
  [[nodiscard]] unsigned place_of(Node node) const { return places_[node]; }

 private:
  static constexpr std::uint8_t outside = 255;

  [[nodiscard]] unsigned count_outside_leaves(Node gate) const;
  void add(Node node);
  void add_inputs(Node gate, unsigned depth);
  bool expand_cheapest_input(unsigned max_inputs, Random& random);
  void add_side_luts(Node root, unsigned max_nodes);

  const Cover& cover_;
  const CoverReaders& readers_;
  std::vector<std::uint8_t> places_;  // By node.
  std::vector<Node> nodes_;
  std::vector<Node> inner_;
  std::vector<unsigned> depths_;  // Of each input, in LUTs below the root's leaves.
  unsigned num_inputs_ = 0;
};

}  // namespace dualmap::inline DUALMAP_WIDTH
