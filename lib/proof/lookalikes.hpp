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

  /// Simulates a pattern, given as the input literals that are true, and 63 that are close to it.
  void learn(std::span<const Literal> pattern);
  /// Follows Miter::compact, and keeps all that was learned.
  void renumber(std::span<const Literal> origins);

  [[nodiscard]] bool look_alike(Node a, Node b) const { return digests_[a] == digests_[b]; }
  /// The nearest earlier node that looks like this one, or `none`.
  [[nodiscard]] Node previous(Node node) const { return previous_[node]; }
  /// The node's literal that is 0 when all inputs are. Only such literals can be equal.
  [[nodiscard]] Literal normal(Node node) const { return literal_of(node, phases_[node] != 0); }
  /// Set once any pattern has shown a sink to differ.
  [[nodiscard]] const std::optional<Counterexample>& counterexample() const { return found_; }

 private:
  using Word = std::uint64_t;

  [[nodiscard]] Word value(Literal literal) const {
    return values_[node_of(literal)] ^ (Word{0} - Word{is_inverted(literal)});
  }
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
};

}  // namespace dualmap
