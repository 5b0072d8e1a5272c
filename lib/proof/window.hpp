// Some of the gates below two literals of a miter. Whatever else they read is a leaf, and counts as
// a free variable: literals that agree on all values of the leaves are equal. So the choice of
// gates decides whether a proof is found, never whether it is right.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "proof/miter.hpp"

namespace dualmap {

class ProofWindow {
 public:
  explicit ProofWindow(const Miter& miter) : miter_(miter), marks_(miter.num_nodes()) {}

  /// Starts with no gate.
  void start(Literal a, Literal b);
  /// Starts with the gates that only one of the two needs, which is all that a LUT and the logic
  /// that it covers differ in. If there are more than `max_gates`, starts with none and says so.
  bool start_with_difference(Literal a, Literal b, std::size_t max_gates);
  /// Takes the leaves in, the nearest first.
  void grow(std::size_t max_gates);

  /// In the order in which they were taken.
  [[nodiscard]] const std::vector<Node>& gates() const { return gates_; }
  /// Gates that only constrain the others, in the order in which growth met them.
  [[nodiscard]] const std::vector<Node>& lemmas() const { return lemmas_; }
  [[nodiscard]] std::vector<Node> leaves() const;
  /// Whether every leaf is an input.
  [[nodiscard]] bool is_whole() const { return open_.empty(); }

 private:
  struct Mark {
    std::uint8_t sides : 2 = 0;  ///< A bit for each of the two literals that needs the node.
    std::uint8_t depth : 4 = 0;  ///< Below the nearest node of the window.
    bool is_read : 1 = false;    ///< A leaf or a gate of the window.
    bool is_taken : 1 = false;
  };

  void clear();
  void read(Node node);

  const Miter& miter_;
  std::vector<Mark> marks_;
  std::vector<Node> marked_;
  std::vector<Node> gates_;
  std::vector<Node> lemmas_;
  std::deque<Node> open_;  // The leaves that are gates.
};

}  // namespace dualmap
