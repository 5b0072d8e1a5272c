// Chooses what a node of a miter is compared with.
//
// Thousands of nodes can look alike, since wide ANDs are 0 on every random pattern, and refuting a
// wrong guess in deep logic costs far more than proving a right one. The right one is nearly always
// built from the same signals, so a large class is searched outwards from the node.
#pragma once

#include <cstdint>
#include <vector>

#include "base/adjacency_list.hpp"
#include "proof/lookalikes.hpp"

namespace dualmap {

class CandidateFinder {
 public:
  CandidateFinder(const Miter& miter, Lookalikes& lookalikes);

  /// A few earlier nodes that look like this one and are not merged, the likeliest first.
  [[nodiscard]] std::vector<Node> find(Node node);

 private:
  void add_neighbours(Node node, std::vector<Node>& found);

  const Miter& miter_;
  Lookalikes& lookalikes_;
  AdjacencyList readers_;  // On the design's side.
  std::vector<std::uint32_t> seen_in_;
  std::uint32_t search_ = 0;
};

}  // namespace dualmap
