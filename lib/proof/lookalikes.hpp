// The nodes of a miter that simulation has not told apart. They only suggest what to prove.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "proof/miter.hpp"

namespace dualmap {

/// Values of the inputs on which the two sides of a sink differ.
using Counterexample = std::vector<bool>;

class Lookalikes {
 public:
  static constexpr Node none = ~Node{0};

  /// Simulates seeded random patterns.
  explicit Lookalikes(const Miter& miter);

  /// Takes a pattern, given as the input literals that are true, and some that are close to it.
  /// They wait for others, and are meanwhile simulated only on the cones that are asked about.
  void learn(std::span<const Literal> pattern);
  /// Simulates the waiting patterns on the whole miter.
  void catch_up();
  /// Follows Miter::compact, and keeps all that was learned. No pattern may be waiting.
  void renumber(std::span<const Literal> origins);

  [[nodiscard]] bool look_alike(Node a, Node b) {
    return digests_[a] == digests_[b] && (waiting_bits_ == 0 || recent_value(a) == recent_value(b));
  }
  /// The nearest earlier node that looked like this one before the waiting patterns, or `none`.
  [[nodiscard]] Node previous(Node node) const { return previous_[node]; }
  /// The node's literal that is 0 when all inputs are. Only such literals can be equal.
  [[nodiscard]] Literal normal(Node node) const { return literal_of(node, phases_[node] != 0); }
  /// The gates that it has simulated.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  /// Set once any pattern has shown a sink to differ.
  [[nodiscard]] const std::optional<Counterexample>& counterexample() const { return found_; }

 private:
  using Word = std::uint64_t;

  [[nodiscard]] Word value(Literal literal) const {
    return values_[node_of(literal)] ^ (Word{0} - Word{is_inverted(literal)});
  }
  /// Of the node's normal literal, on the waiting patterns.
  Word recent_value(Node node);
  void draw_inputs(unsigned word);
  void propagate();
  void absorb();
  void link();

  const Miter& miter_;
  Random random_{1};
  std::vector<Word> values_;
  std::vector<Word> digests_;
  std::vector<std::uint8_t> phases_;
  std::vector<Node> previous_;
  std::optional<Counterexample> found_;
  unsigned waiting_bits_ = 0;
  std::uint32_t num_learnt_ = 0;
  std::vector<std::uint32_t> simulated_at_;  // The count of patterns that each value is for.
  std::size_t recent_gates_ = 0;             // Simulated since the last whole pass.
  std::uint64_t work_ = 0;
  std::vector<Node> path_;
};

}  // namespace dualmap
